import { pageTitle } from '@pcd/diagram';
import { filePath } from '@pcd/model';
import { type Block, formatValue, type Fupla, type Page, parseFupla } from '@pcd/model/fupla';
import { shapeOfFBox } from '@pcd/compiler/fupla';
import { type ReactNode, useMemo } from 'react';
import type { PrintedFormProps } from '../print/printed-forms';
import { DiagramSymbols } from './diagram-symbols';
import { pictureOf } from './pictures';

export function PrintedDiagram({ file, documentation }: PrintedFormProps): ReactNode {
  const fupla = useMemo(() => parseFupla(file.text, file.name), [file]);
  const { device } = documentation;
  const path = filePath(device.files.includes(file) ? device.name : '', file.name);

  return fupla.blocks.map((block) => {
    const parameters = (block.type === 'FB' && block.parameters) || [];
    const symbols = new DiagramSymbols(fupla.definitions, parameters, path, documentation.symbols);
    return block.pages.map((page) => (
      <PrintedPage key={page.id} {...{ fupla, block, page, symbols }} />
    ));
  });
}

interface PageProps {
  fupla: Fupla;
  block: Block;
  page: Page;
  symbols: DiagramSymbols;
}

function PrintedPage({ fupla, block, page, symbols }: PageProps): ReactNode {
  const settings = page.items.flatMap((item) => {
    const shape = item.kind === 'fbox' ? shapeOfFBox(item, fupla.definitions) : undefined;
    if (item.kind !== 'fbox' || !shape?.adjust.length) return [];
    const values = shape.adjust.map((parameter) => {
      const { id, label, initial, unit = '' } = parameter;
      return `${label} ${formatValue(item.values?.[id] ?? initial, parameter)} ${unit}`.trim();
    });
    return { id: item.id, name: item.name ?? shape.type.name, values };
  });

  return (
    <figure className="mb-6 break-inside-avoid">
      <figcaption>
        <b className="font-semibold">
          {block.type} {block.name} · {pageTitle(fupla, page)}
        </b>{' '}
        <span className="text-muted">
          {[symbols.whenRuns(block, page), page.comment].filter(Boolean).join(' · ')}
        </span>
      </figcaption>
      <div
        className="*:h-auto *:max-h-[220mm] *:max-w-full"
        // `toSvg` has escaped all that was typed. As an image, it could not use our font.
        dangerouslySetInnerHTML={{ __html: pictureOf(fupla, page, symbols) }}
      />
      {settings.map(({ id, name, values }) => (
        <p key={id}>
          <b className="font-medium">{name}:</b> {values.join('; ')}
        </p>
      ))}
    </figure>
  );
}
