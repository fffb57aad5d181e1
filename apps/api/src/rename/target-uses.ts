import type { DeclaredSymbol, Difference, Use } from '@pcd/compiler/uses';
import type { Device } from '@pcd/model';
import { foldName } from '@pcd/runtime/testing';
import { groupBy } from './group-by';
import type { PlacedFile, ProjectNames } from './project-names';

/** A name by which a test or a watch window refers to a symbol from outside the program. */
export interface Target {
  device: Device | undefined;
  name: string;
  place: Pick<Use, 'line' | 'column' | 'endColumn' | 'diagram'>;
}

export type ListTargets = (file: PlacedFile, names: ProjectNames) => Target[];

/** The device of a target that names none. */
export function homeOf(
  file: PlacedFile,
  { project: { devices } }: ProjectNames,
): Device | undefined {
  return file.device ?? (devices.length === 1 ? devices[0] : undefined);
}

/** The targets that stand for one symbol. */
export function usesOfTargets(list: ListTargets, file: PlacedFile, names: ProjectNames): Use[] {
  return resolve(list, file, names).flatMap(({ name, place, candidates: [symbol, other] }) =>
    symbol && !other ? [{ ...place, file: file.path, symbol, written: name }] : [],
  );
}

/** A new name can take the place of an address such as `T1`, or of another file's local symbol. */
export function differenceInTargets(
  list: ListTargets,
  file: PlacedFile,
  before: ProjectNames,
  after: ProjectNames,
): Difference | undefined {
  const placeOf = (symbol: DeclaredSymbol): string =>
    `${symbol.file}:${symbol.rowId ?? symbol.line}`;
  const now = resolve(list, after.files.get(file.path) ?? file, after);
  for (const [index, { name, place, candidates }] of resolve(list, file, before).entries()) {
    const places = candidates.map(placeOf);
    const twins = now[index]?.candidates ?? [];
    const isLost = places.length > 0 && twins.length === 0;
    if (isLost || twins.some((twin) => !places.includes(placeOf(twin)))) {
      return { file: file.path, line: place.line, cause: `${name} would stand for something else` };
    }
  }
  return undefined;
}

/** A public symbol comes before local ones of its name. */
function resolve(
  list: ListTargets,
  file: PlacedFile,
  names: ProjectNames,
): (Target & { candidates: DeclaredSymbol[] })[] {
  const indexes = new Map<string, Map<string, DeclaredSymbol[]>>();
  return list(file, names).map((target) => {
    const { device, name } = target;
    if (!device) return { ...target, candidates: [] };
    const index = indexes.get(device.id) ?? byName(names.of(device.id).symbols);
    indexes.set(device.id, index);
    const namesakes = index.get(foldName(name)) ?? [];
    const exported = namesakes.filter(({ reach }) => reach === 'public');
    return { ...target, candidates: exported.length > 0 ? exported : namesakes };
  });
}

function byName(symbols: DeclaredSymbol[]): Map<string, DeclaredSymbol[]> {
  const reachable = symbols.filter(({ reach }) => reach !== 'inner');
  return groupBy(reachable, ({ name }) => foldName(name));
}
