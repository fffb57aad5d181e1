import { splitLine } from '../syntax/line';
import { keyOf } from '../syntax/names';
import type { DeviceNames, Use } from './device-names';
import type { Reading } from './readings';

export interface RenamedUse extends Use {
  /** The symbol's new full name. */
  name: string;
}

/**
 * Where all symbols of a group move to another together, the `$GROUP` lines change, and the names
 * within them stay short. Gives the uses with those lines added.
 */
export function withGroupLines(
  uses: RenamedUse[],
  devices: DeviceNames[],
  newNames: ReadonlyMap<string, string>,
): RenamedUse[] {
  const symbols = devices.flatMap((device) => device.symbols);
  const groupLines = devices.flatMap((device) =>
    device.readings.lines
      .filter(({ text }) => /\$GROUP/i.test(text) && splitLine(text).key === '$GROUP')
      .map((each) => ({ ...each, diagram: device.onDiagram(each.origin.file, each.line)?.place })),
  );
  const moves = new Map(symbols.flatMap(({ id, name }) => moveOf(name, newNames.get(id) ?? name)));
  for (const [from, to] of moves) {
    const last = from.split('.').at(-2) ?? '';
    const someStay = symbols.some(
      ({ id, name }) => keyOf(name).startsWith(from) && !newNames.get(id)?.startsWith(to),
    );
    // What such a line opens depends on a call, or on lines that were not assembled.
    const isUncertain = groupLines.some(
      ({ origin, role, text }) => (origin.macro || role !== 'code') && keyOf(text).includes(last),
    );
    if (someStay || isUncertain) moves.delete(from);
  }

  function moved(name: string): string {
    for (const [from, to] of moves) {
      if (!keyOf(`${name}.`).startsWith(from)) continue;
      return (
        to +
        `${name}.`
          .split('.')
          .slice(from.split('.').length - 1)
          .join('.')
      ).slice(0, -1);
    }
    return name;
  }
  return [...uses, ...groupLines.flatMap((reading) => groupUse(reading, moved))].map((use) => {
    // What is drawn stands in no group, and so keeps no short name.
    const isDrawn = use.diagram && !use.diagram.line;
    return isDrawn ? use : { ...use, symbol: { ...use.symbol, name: moved(use.symbol.name) } };
  });
}

/** The key of the outermost group that differs, and its new name, each with its dot. */
function moveOf(name: string, newName: string): [string, string][] {
  const [groups = [], newGroups = []] = [name, newName].map((each) => each.split('.').slice(0, -1));
  const depth = groups.findIndex((group, index) => group !== newGroups[index]) + 1;
  if (depth === 0 || groups.length !== newGroups.length) return [];
  return [
    [keyOf(`${groups.slice(0, depth).join('.')}.`), `${newGroups.slice(0, depth).join('.')}.`],
  ];
}

function groupUse(
  reading: Reading & Pick<Use, 'diagram'>,
  moved: (name: string) => string,
): RenamedUse[] {
  const { origin, line, text, scope, role, diagram } = reading;
  const { rest: written, restStart, end } = splitLine(text);
  const outer = written.startsWith('.') ? '' : (scope.groups[0] ?? '');
  const name = outer + written.replace(/^\./, '');
  const isWithinMoved = outer !== '' && moved(outer.slice(0, -1)) !== outer.slice(0, -1);
  if (origin.macro || role !== 'code' || isWithinMoved || moved(name) === name) return [];
  const { file } = origin;
  const symbol = { id: name, name, file, line, rowId: undefined, reach: 'inner' } as const;
  const columns = { column: restStart + 1, endColumn: end + 1 };
  return [{ file, line, ...columns, written, symbol, diagram, name: moved(name) }];
}
