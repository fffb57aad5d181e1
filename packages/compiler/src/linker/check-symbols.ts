import { isMedium } from '@pcd/model';
import type { Image, NumberedType } from '../image';
import { holds } from '../image/header';
import type { Declaration } from '../symbols/declaration';
import { describeValue, floatValue, isKnown, realOf } from '../symbols/value';
import { checkFloatFormat } from '../warnings/float-format';
import { spaceOf } from './address-set';
import type { Linker } from './program';

/** A symbol must lie within the controller's limits, whether or not it is used. */
export function checkSymbolRange(
  { evaluator, reporter, target }: Linker,
  symbol: Declaration,
): void {
  const value = evaluator.valueOf(symbol);
  const { type, number, owner } = value;
  const last: number | undefined = target.controller.last[type as NumberedType];
  if (!isKnown(value) || last === undefined) return;
  const size = evaluator.sizeOf(symbol);
  if (number >= 0 && number + size - 1 <= last) return;
  evaluator.invalidate(symbol);
  if (owner && owner !== symbol && !isKnown(evaluator.valueOf(owner))) return;
  const wrong = number < 0 || number > last ? number : number + size - 1;
  reporter.report(
    'out-of-range',
    symbol,
    `There is no ${type} ${wrong}: a ${target.controller.type} has ${type} 0 to ${last}.`,
  );
}

/** One value for an array fills all of it. */
export function firstTimeValues(linker: Linker): Image['firstTimeValues'] {
  const { declarations, evaluator, reporter } = linker;
  const loaded = new Map<string, Image['firstTimeValues'][number] & { symbol: Declaration }>();
  for (const symbol of declarations) {
    const { firstTimeValues: written } = symbol.definition;
    const place = written && evaluator.valueOf(symbol);
    if (!written || !place || !isKnown(place)) continue;
    const { type: medium } = place;
    const size = evaluator.sizeOf(symbol);
    if (!isMedium(medium) || medium === 'I') {
      reporter.report(
        'first-time-value',
        symbol,
        `${describeValue(place)} cannot have a first-time value.`,
      );
      continue;
    }
    if (written.length > size) {
      reporter.report(
        'first-time-value',
        symbol,
        `${symbol.name} has room for ${size} of these ${written.length} values.`,
      );
      continue;
    }
    const values = written.map((expression) => {
      let value = evaluator.evaluate(expression, symbol);
      if (!isKnown(value)) return 0;
      if (value.float && symbol.definition.format === 'IEEE')
        value = floatValue(realOf(value), 'IEEE');
      checkFloatFormat(linker, place, value, symbol);
      const isNumber =
        value.type !== 'string' && value.type !== 'parameter' && (medium === 'R' || !value.float);
      if (isNumber && holds(medium, value.number)) return value.number;
      reporter.report(
        'first-time-value',
        symbol,
        `${describeValue(place)} cannot hold ${describeValue(value)}.`,
      );
      return 0;
    });
    for (let offset = 0; offset < (values.length === 1 ? size : values.length); offset++) {
      const entry = {
        medium,
        address: place.number + offset,
        value: values[offset] ?? values[0] ?? 0,
        symbol,
      };
      const key = `${spaceOf(medium)} ${entry.address}`;
      const earlier = loaded.get(key);
      loaded.set(key, entry);
      if (!earlier || earlier.value === entry.value) continue;
      const other = { site: earlier.symbol, message: 'The other one is given here.' };
      reporter.report(
        'first-time-value',
        symbol,
        `${medium} ${entry.address} has two first-time values.`,
        { other },
      );
      break;
    }
  }
  return [...loaded.values()]
    .map(({ symbol, ...entry }) => entry)
    .sort((a, b) => (a.medium === b.medium ? a.address - b.address : a.medium < b.medium ? -1 : 1));
}
