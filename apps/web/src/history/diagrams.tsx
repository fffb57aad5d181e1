import { drawPage, layOut, type Piece, toScreenSvg } from '@pcd/diagram';
import { drawChart, layOutChart, pagesWithin } from '@pcd/diagram/graftec';
import type { Pair, Part, Section } from '@pcd/history';
import type { LinkedSymbol } from '@pcd/compiler';
import { type ReactNode, useMemo, useState } from 'react';
import { DiagramSymbols } from '../fupla/diagram-symbols';
import { captionOf } from '../graftec/pictures';
import { Loading } from '../ui/card-page';
import { Switch } from '../ui/switch';
import { drawChartChanges, drawPageChanges } from './change-marks';
import { type States, useSymbolsAt } from './states';

type Side = keyof Pair<unknown>;
const SIDE_TITLES: Record<Side, string> = { before: 'Before', after: 'After' };

interface Props<Kind> {
  section: Extract<Section, { kind: Kind }>;
  part: Part;
  states: States;
}

function useSymbols({
  section,
  part,
  states,
}: Props<'page'> | Props<'chart'>): Record<Side, LinkedSymbol[]> | undefined {
  const before = useSymbolsAt(states.before ?? states.after, section.before && part.device?.id);
  const after = useSymbolsAt(states.after, section.after && part.device?.id);
  return useMemo(() => before && after && { before, after }, [before, after]);
}

/** One picture, as both have the same grid. The earlier page is a click away. */
export function PageDifference(props: Props<'page'>): ReactNode {
  const { section, part } = props;
  const symbols = useSymbols(props);
  const [wanted, setWanted] = useState<Side>('after');
  const pieces = useMemo(() => {
    const [before, after] = (['before', 'after'] as const).map((side) => {
      const { page, definitions = [], parameters = [] } = section[side] ?? {};
      return (
        symbols &&
        page &&
        layOut(page, new DiagramSymbols(definitions, parameters, part.path, symbols[side]))
      );
    });
    const shown = wanted === 'after' ? (after ?? before) : before;
    const former = shown === after ? before : undefined;
    return shown && [...drawPage(shown), ...drawPageChanges(shown, section.changes, former)];
  }, [section, part, symbols, wanted]);

  if (!pieces) return <Loading />;
  return (
    <>
      {section.before && section.after && section.changes.length > 0 && (
        <Switch
          label={`Which state of ${section.title}`}
          options={SIDE_TITLES}
          value={wanted}
          onChange={setWanted}
        />
      )}
      {pieces.length > 0 ? (
        <Picture title={section.title} pieces={pieces} />
      ) : (
        <p className="text-muted">This page is empty.</p>
      )}
    </>
  );
}

/** Side by side, as a new step moves all that follows it. */
export function ChartDifference(props: Props<'chart'>): ReactNode {
  const { section, part } = props;
  const symbols = useSymbols(props);
  const columns = useMemo(() => {
    const { changes } = section;
    const changed = new Set(changes.flatMap(({ itemId }) => itemId ?? []));
    const sides: Side[] = changes.length > 0 ? ['before', 'after'] : ['after'];
    return sides.flatMap((side) => {
      const { chart, definitions = [] } = section[side] ?? {};
      if (!chart || !symbols) return [];
      const surroundings = new DiagramSymbols(definitions, [], part.path, symbols[side]);
      const wanted = chart.elements.filter(({ id }) => changed.size === 0 || changed.has(id));
      const pictures = [undefined, ...pagesWithin(chart, wanted, undefined)].map((page) => {
        const layout = layOutChart(chart, page?.id);
        return {
          title: captionOf(layout),
          pieces: [...drawChart(layout, surroundings), ...drawChartChanges(layout, changes)],
        };
      });
      return { side, pictures };
    });
  }, [section, part, symbols]);

  if (!symbols) return <Loading />;
  return (
    <div className="grid auto-cols-fr grid-flow-col gap-3">
      {columns.map(({ side, pictures }) => (
        <div key={side} className="flex min-w-0 flex-col gap-2">
          {columns.length > 1 && <p className="text-xs text-muted">{SIDE_TITLES[side]}</p>}
          {pictures.map(({ title, pieces }, index) => (
            <div key={index}>
              {index > 0 && <p className="mb-1 text-xs text-muted">{title}</p>}
              <Picture title={title} pieces={pieces} />
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}

/** It shrinks to fit, but no further than can be read. */
const SMALLEST_SCALE = 0.7;

function Picture({ title, pieces }: { title: string; pieces: Piece[] }): ReactNode {
  const { svg, width } = useMemo(() => toScreenSvg(pieces, title), [pieces, title]);
  return (
    <div
      role="img"
      aria-label={title}
      tabIndex={0}
      className="overflow-x-auto rounded-lg border p-2"
    >
      <div
        aria-hidden
        className="*:h-auto *:w-full"
        style={{ minWidth: width * SMALLEST_SCALE, maxWidth: width }}
        // All that was typed has been escaped. As an image, it could not use our font and colours.
        dangerouslySetInnerHTML={{ __html: svg }}
      />
    </div>
  );
}
