import type { LinkedSymbol } from '../../build-result';
import type { GoodBuild } from '../../device-build';
import type { Reporter } from '../../diagnostics/reporter';
import { count } from '../../limits';
import type { Translation } from '../diagram-file';
import { STAND_IN_GROUP } from '../names';

type Translations = ReadonlyMap<string, Translation>;

const NAMED_MACROS = 4;

export function countUnknown(translations: Translations): number {
  return [...translations.values()].reduce((sum, { il }) => sum + il.unknown.length, 0);
}

/** One message for each file, at its first unknown FBox, as an imported file can have thousands. */
export function reportUnknown(
  translations: Translations,
  reporter: Reporter,
  hasStandIns: boolean,
): void {
  for (const [file, { il }] of translations) {
    const [first] = il.unknown;
    if (!first) continue;
    const site = { origin: { file }, line: first.line, column: 1, endColumn: 1 };
    const found = listOf(il.unknown.map(({ macro }) => macro));
    if (hasStandIns) reporter.report('stand-ins', site, `Stand-ins take the place of ${found}.`);
    else reporter.report('vendor-fbox', site, `This file has ${found}.`);
  }
}

/** Stand-ins are always in the IL, so that it need not be written again when they are asked for. */
export function withoutStandIns(
  symbols: LinkedSymbol[],
  translations: Translations,
): LinkedSymbol[] {
  return symbols.filter(
    ({ name, file, symbolId }) =>
      symbolId || !name.startsWith(STAND_IN_GROUP) || !translations.get(file)?.il.unknown.length,
  );
}

/** What a simulation and a test run must say of such a build. */
export function describeStandIns({ image, unknownFBoxes }: GoodBuild): string | undefined {
  if (unknownFBoxes === 0) return undefined;
  const fboxes = unknownFBoxes === 1 ? '1 unknown FBox' : `${count(unknownFBoxes)} unknown FBoxes`;
  return `${image.name} runs with stand-ins for ${fboxes}. They do nothing, and their outputs stay as they are set.`;
}

function listOf(macros: string[]): string {
  if (macros.length === 1) return `1 unknown FBox: ${macros[0]}`;
  const counts = new Map<string, number>();
  for (const macro of macros) counts.set(macro, (counts.get(macro) ?? 0) + 1);
  const named = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, NAMED_MACROS)
    .map(([macro, instances]) => `${macro} (${count(instances)})`);
  const more = counts.size - named.length;
  const rest = more > 0 ? ` and ${more} more ${more === 1 ? 'kind' : 'kinds'}` : '';
  return `${count(macros.length)} unknown FBoxes: ${named.join(', ')}${rest}`;
}
