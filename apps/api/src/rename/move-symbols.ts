import type { DeviceNames, Use } from '@pcd/compiler/uses';
import { ProjectNames } from './project-names';

/** Rows of the symbol table, and the file that is to have them. */
export interface SymbolMove {
  deviceId: string;
  symbolIds: string[];
  fileId: string;
}

export interface CutOffSymbol {
  name: string;
  /** Absent if it is declared in a file's text. */
  symbolId: string | undefined;
  /** The files, and the other symbols, in which its name would mean nothing or something else. */
  users: string[];
}

/** Tries the move on a copy, so that includes, groups and namesakes count as they do in a build. */
export function cutOffByMove(names: ProjectNames, move: SymbolMove): CutOffSymbol[] {
  const { deviceId, fileId } = move;
  const moved = new Set<string | undefined>(move.symbolIds);
  const devices = names.project.devices.map((device) => ({
    ...device,
    symbols: device.symbols.map((row) =>
      device.id === deviceId && moved.has(row.id) ? { ...row, fileId } : row,
    ),
  }));
  const before = names.of(deviceId);
  const after = new ProjectNames({ ...names.project, devices }, names.addresses).of(deviceId);
  const concerned = ({ uses }: DeviceNames): Use[] =>
    uses.filter(({ symbol, row }) => moved.has(symbol.rowId) || moved.has(row?.id));

  const known = new Set(concerned(after).map(keyOfUse));
  const rowNames = new Map(before.sources.device.symbols.map(({ id, name }) => [id, name]));
  const cutOff = new Map<string, CutOffSymbol>();
  for (const use of concerned(before)) {
    if (known.has(keyOfUse(use))) continue;
    known.add(keyOfUse(use));
    const { id, name, rowId: symbolId } = use.symbol;
    const entry = cutOff.get(id) ?? { name, symbolId, users: [] };
    entry.users.push(rowNames.get(use.row?.id ?? '') ?? use.file.split('/').at(-1) ?? '');
    cutOff.set(id, entry);
  }
  return [...cutOff.values()];
}

/** Without the line, which in a diagram's IL may change with the move. */
function keyOfUse({ symbol, row, file }: Use): string {
  return `${symbol.rowId ?? symbol.id}\n${row?.id ?? file}`;
}
