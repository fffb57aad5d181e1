import { formatRange, targetOf } from '@pcd/compiler';
import { fileKind, isProgramFile, type ProjectFile } from '@pcd/model';
import type { ReactNode } from 'react';
import { NUMBERS, RANGES } from '../builds/build-options-view';
import { placeOfSymbol, placeText } from '../builds/wording';
import { EFFECTS } from '../reports/cross-reference-list';
import type { Documentation } from '../reports/report';
import { PrintedFile } from './printed-forms';

export interface Chapter {
  id: string;
  title: string;
  lead?: string;
  /** Whether it is printed unless the user chooses otherwise. */
  isUsual: boolean;
  content: ReactNode;
}

/** All that can be printed after the title page and the contents, in order. */
export function chaptersOf(documentation: Documentation): Chapter[] {
  const { device, commonFiles, buildId } = documentation;
  const fileChapter = (file: ProjectFile, isCommon: boolean): Chapter => {
    const isLeftOut = !isCommon && isProgramFile(file.name) && !file.linked;
    const remarks = [isCommon && 'Common file', isLeftOut && 'Not linked', file.description];
    return {
      id: file.id,
      title: file.name,
      lead: remarks.filter(Boolean).join(' · '),
      isUsual: !isLeftOut && !['test', 'watch'].includes(fileKind(file.name) ?? ''),
      content: <PrintedFile file={file} documentation={documentation} />,
    };
  };
  const chapter = (title: string, Content: (props: Documentation) => ReactNode): Chapter => ({
    id: title,
    title,
    isUsual: true,
    content: <Content {...documentation} />,
  });

  return [
    chapter('Build options', Options),
    ...device.files.map((file) => fileChapter(file, false)),
    ...commonFiles.map((file) => fileChapter(file, true)),
    {
      ...chapter('Symbols', Symbols),
      ...(!buildId && { lead: 'Those with errors may be missing' }),
    },
    ...(buildId ? [chapter('Block calls', Calls), chapter('Cross-reference', CrossReference)] : []),
  ];
}

function Options({ device }: Documentation): ReactNode {
  const { options, callSequentialBlocks, dynamicRanges } = targetOf(device);
  const rows = [
    ...NUMBERS.map(({ option, label, hint }) => [label, options[option], hint]),
    [
      'Sequential blocks',
      callSequentialBlocks ? 'Yes' : 'No',
      'Called unless the program calls them',
    ],
    ...RANGES.map(([type, label]) => [
      label,
      formatRange(dynamicRanges[type]),
      'Range for dynamic addresses',
    ]),
  ];
  return <PrintedTable widths={{ Option: 26, Value: 22, Meaning: 52 }} rows={rows} />;
}

function Symbols({ symbols }: Documentation): ReactNode {
  const order = new Intl.Collator(undefined, { numeric: true });
  const rows = symbols
    .toSorted((a, b) => order.compare(a.name, b.name))
    .map((symbol) => [
      symbol.name,
      placeOfSymbol(symbol),
      symbol.scope + (symbol.dynamic ? ', dynamic' : ''),
      symbol.comment,
      placeText(symbol),
    ]);
  const widths = { Symbol: 23, Address: 12, Scope: 15, Comment: 30, 'Declared in': 20 };
  return <PrintedTable widths={widths} rows={rows} />;
}

function Calls({ calls }: Documentation): ReactNode {
  const rows = calls.map(({ block, symbol = '', depth, remarks, source }) => [
    `${'\u2003'.repeat(depth)}${block} ${symbol}`,
    remarks.join(', '),
    source && placeText(source),
  ]);
  return <PrintedTable widths={{ Block: 45, Remark: 30, Place: 25 }} rows={rows} />;
}

function CrossReference({ crossReference }: Documentation): ReactNode {
  const rows = crossReference.flatMap(({ type, address, symbols, uses }) =>
    uses.map((use, index) => [
      index === 0 && `${type} ${address}`,
      index === 0 && symbols.join(', '),
      EFFECTS[use.effect],
      `${use.mnemonic} in ${use.block}`,
      placeText(use.via ?? use),
    ]),
  );
  const widths = { Address: 12, Symbol: 31, Use: 12, By: 20, Place: 25 };
  return <PrintedTable widths={widths} rows={rows} />;
}

/** The widths are in percent, by the columns' titles. */
function PrintedTable(props: { widths: Record<string, number>; rows: ReactNode[][] }): ReactNode {
  if (props.rows.length === 0) return <p>None.</p>;
  return (
    <table className="printed-table">
      <thead>
        <tr>
          {Object.entries(props.widths).map(([title, width]) => (
            <th key={title} style={{ width: `${width}%` }}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
