import type { DeclaredSymbol, Difference, Use } from '@pcd/compiler/uses';
import { foldName, type WrittenTarget, writtenTargets } from '@pcd/runtime/testing';
import { groupBy } from './group-by';
import type { PlacedFile, ProjectNames } from './project-names';

/** The targets of a test file that stand for one symbol. */
export function usesInTest(file: PlacedFile, names: ProjectNames): Use[] {
  return targetsOf(file, names).flatMap(({ name, line, column, candidates: [symbol, other] }) => {
    const place = { file: file.path, line, column, endColumn: column + name.length };
    return symbol && !other ? [{ ...place, symbol, written: name }] : [];
  });
}

/** A new name can take the place of an address such as `T1`, or of another file's local symbol. */
export function differenceInTest(
  file: PlacedFile,
  before: ProjectNames,
  after: ProjectNames,
): Difference | undefined {
  const placeOf = (symbol: DeclaredSymbol): string =>
    `${symbol.file}:${symbol.rowId ?? symbol.line}`;
  const now = targetsOf(after.files.get(file.path) ?? file, after);
  for (const [index, { name, line, candidates }] of targetsOf(file, before).entries()) {
    const places = candidates.map(placeOf);
    const twins = now[index]?.candidates ?? [];
    const isLost = places.length > 0 && twins.length === 0;
    if (isLost || twins.some((twin) => !places.includes(placeOf(twin)))) {
      return { file: file.path, line, cause: `${name} would stand for something else` };
    }
  }
  return undefined;
}

/** As in a test run, a public symbol comes before local ones of its name. */
function targetsOf(
  file: PlacedFile,
  names: ProjectNames,
): (WrittenTarget & { candidates: DeclaredSymbol[] })[] {
  const { devices } = names.project;
  const home = file.device ?? (devices.length === 1 ? devices[0] : undefined);
  const indexes = new Map<string, Map<string, DeclaredSymbol[]>>();
  return writtenTargets(file.text).map((target) => {
    const wanted = target.device && foldName(target.device);
    const device = wanted ? devices.find(({ name }) => foldName(name) === wanted) : home;
    if (!device) return { ...target, candidates: [] };
    const index = indexes.get(device.id) ?? byName(names.of(device.id).symbols);
    indexes.set(device.id, index);
    const namesakes = index.get(foldName(target.name)) ?? [];
    const exported = namesakes.filter(({ reach }) => reach === 'public');
    return { ...target, candidates: exported.length > 0 ? exported : namesakes };
  });
}

function byName(symbols: DeclaredSymbol[]): Map<string, DeclaredSymbol[]> {
  const reachable = symbols.filter(({ reach }) => reach !== 'inner');
  return groupBy(reachable, ({ name }) => foldName(name));
}
