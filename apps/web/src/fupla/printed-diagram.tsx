import { filePath } from '@pcd/model';
import {
  formatValue,
  HIDDEN_VALUE,
  isSecret,
  type Page,
  pageTitle,
  parseFupla,
} from '@pcd/model/fupla';
import { shapeOfFBox } from '@pcd/compiler/fupla';
import { type ReactNode, useMemo } from 'react';
import type { PrintedFormProps } from '../print/printed-forms';
import { DiagramSymbols } from './diagram-symbols';
import { pictureOf } from './pictures';

export function pathOf({ file, documentation: { device } }: PrintedFormProps): string {
  return filePath(device.files.includes(file) ? device.name : '', file.name);
}

export function PrintedDiagram(props: PrintedFormProps): ReactNode {
  const { file, documentation } = props;
  const fupla = useMemo(() => parseFupla(file.text, file.name), [file]);

  return fupla.blocks.map((block) => {
    const parameters = (block.type === 'FB' && block.parameters) || [];
    const symbols = new DiagramSymbols(
      fupla.definitions,
      parameters,
      pathOf(props),
      documentation.symbols,
    );
    return block.pages.map((page) => (
      <PrintedPage
        key={page.id}
        title={`${block.type} ${block.name} · ${pageTitle(fupla, page)}`}
        remark={[symbols.whenRuns(block, page), page.comment].filter(Boolean).join(' · ')}
        {...{ page, symbols }}
      />
    ));
  });
}

interface Caption {
  title: string;
  remark: string | undefined;
}

export function PrintedPage(props: Caption & { page: Page; symbols: DiagramSymbols }): ReactNode {
  const { page, symbols, ...caption } = props;
  const settings = page.items.flatMap((item) => {
    const shape = item.kind === 'fbox' ? shapeOfFBox(item, symbols.definitions) : undefined;
    if (item.kind !== 'fbox' || !shape?.adjust.length) return [];
    const values = shape.adjust.map((parameter) => {
      const { id, label, initial, unit = '' } = parameter;
      if (isSecret(shape.type, id)) return `${label} ${HIDDEN_VALUE}`;
      return `${label} ${formatValue(item.values?.[id] ?? initial, parameter)} ${unit}`.trim();
    });
    return { id: item.id, name: item.name ?? shape.type.name, values };
  });

  return (
    <Picture {...caption} svg={pictureOf(caption.title, page, symbols)}>
      {settings.map(({ id, name, values }) => (
        <p key={id}>
          <b className="font-medium">{name}:</b> {values.join('; ')}
        </p>
      ))}
    </Picture>
  );
}

export function Picture(props: Caption & { svg?: string; children?: ReactNode }): ReactNode {
  const { title, remark, svg, children } = props;
  return (
    <figure className="mb-6 break-inside-avoid">
      <figcaption>
        <b className="font-semibold">{title}</b> <span className="text-muted">{remark}</span>
      </figcaption>
      {svg && (
        <div
          className="*:h-auto *:max-h-[220mm] *:max-w-full"
          // `toSvg` has escaped all that was typed. As an image, it could not use our font.
          dangerouslySetInnerHTML={{ __html: svg }}
        />
      )}
      {children}
    </figure>
  );
}
