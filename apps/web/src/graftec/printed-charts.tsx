import { grown, type Rect, toSvg } from '@pcd/diagram';
import {
  type ChartLayout,
  COLUMN,
  drawChart,
  layOutChart,
  pagesWithin,
} from '@pcd/diagram/graftec';
import { type Element, hasCode, parseGraftec, Structure } from '@pcd/model/graftec';
import { type ReactNode, useMemo } from 'react';
import { DiagramSymbols } from '../fupla/diagram-symbols';
import { pathOf, Picture, PrintedPage } from '../fupla/printed-diagram';
import { type PrintedFormProps, PrintedLines } from '../print/printed-forms';
import { captionOf } from './pictures';

/** What stays readable on a sheet of paper. */
const SHEET = { width: 4 * COLUMN, height: 90 };
/** So that what is cut on one sheet is whole on the next. */
const OVERLAP = 3;

/** Each chart and each of its pages, and then the code of every element. */
export function PrintedCharts(props: PrintedFormProps): ReactNode {
  const { file, documentation } = props;
  const { charts, definitions } = useMemo(() => parseGraftec(file.text, file.name), [file]);
  const symbols = new DiagramSymbols(definitions, [], pathOf(props), documentation.symbols);

  return charts.map((chart) => {
    const structure = Structure.of(chart);
    const pageIds = pagesWithin(chart, structure.elements, undefined).map(({ id }) => id);
    return (
      <div key={chart.id}>
        {[undefined, ...pageIds].map((pageId) => (
          <PrintedChart key={pageId ?? ''} layout={layOutChart(chart, pageId)} symbols={symbols} />
        ))}
        {structure.elements.filter(isWorthPrinting).map((element) => (
          <PrintedCode
            key={element.id}
            title={structure.titleOf(element)}
            {...{ element, symbols }}
          />
        ))}
      </div>
    );
  });
}

/** On the chart, a comment is cut to fit. */
function isWorthPrinting(element: Element): boolean {
  return hasCode(element) || Boolean(element.comment);
}

function PrintedChart({
  layout,
  symbols,
}: {
  layout: ChartLayout;
  symbols: DiagramSymbols;
}): ReactNode {
  const pieces = drawChart(layout, symbols);
  const parts = sheetsOf(grown(layout.bounds, 2));
  const { comment } = layout.structure.chart;
  return parts.map((part, index) => {
    const title = `${captionOf(layout)}${parts.length > 1 ? `, part ${index + 1} of ${parts.length}` : ''}`;
    const remark = index === 0 && !layout.pageId ? comment : undefined;
    return <Picture key={index} {...{ title, remark }} svg={toSvg(pieces, title, part)} />;
  });
}

function sheetsOf({ x, y, width, height }: Rect): Rect[] {
  const cuts = (start: number, length: number, most: number): [number, number][] =>
    Array.from({ length: Math.max(1, Math.ceil((length - OVERLAP) / most)) }, (_, index) => [
      start + index * most,
      Math.min(most + OVERLAP, length - index * most),
    ]);
  return cuts(x, width, SHEET.width).flatMap(([x, width]) =>
    cuts(y, height, SHEET.height).map(([y, height]) => ({ x, y, width, height })),
  );
}

interface CodeProps {
  title: string;
  element: Element;
  symbols: DiagramSymbols;
}

function PrintedCode({ title, element: { il, fupla, comment }, symbols }: CodeProps): ReactNode {
  return (
    <>
      {(il?.trim() || !fupla) && (
        <Picture title={title} remark={comment}>
          {il?.trim() && <PrintedLines text={il} />}
        </Picture>
      )}
      {fupla && <PrintedPage title={title} remark={comment} page={fupla} symbols={symbols} />}
    </>
  );
}
