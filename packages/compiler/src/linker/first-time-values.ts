import { isMedium, type Medium } from '@pcd/model';
import type { Image } from '../image';
import { holds } from '../image/header';
import { count, LIMITS } from '../limits';
import type { Declaration } from '../symbols/declaration';
import { describeValue, floatValue, isKnown, realOf, type Value } from '../symbols/value';
import { checkFloatFormat } from '../warnings/float-format';
import { spaceOf } from './address-set';
import type { Linker } from './program';
import { buildsOwn } from './symbol-list';

type FirstTimeValue = Image['firstTimeValues'][number];

export function firstTimeValues(linker: Linker): FirstTimeValue[] {
  const { declarations, reporter } = linker;
  const loaded = new Map<string, { entry: FirstTimeValue; symbol: Declaration }>();
  const isBuildsOwn = buildsOwn(linker);
  let total = 0;
  for (const symbol of declarations) {
    const entries = valuesOf(linker, symbol);
    if ((total += entries.length) > LIMITS.firstTimeValues) {
      const message = `A program may give at most ${count(LIMITS.firstTimeValues)} first-time values.`;
      reporter.stop('too-large', symbol, message);
    }
    for (const entry of entries) {
      const { medium, address, value } = entry;
      const key = `${spaceOf(medium)} ${address}`;
      const earlier = loaded.get(key);
      loaded.set(key, { entry, symbol });
      if (!earlier) continue;
      const other = { site: earlier.symbol, message: 'The other one is given here.' };
      if (earlier.entry.value === value) {
        if (!isBuildsOwn(symbol) || !isBuildsOwn(earlier.symbol)) continue;
        const message = `One of its parameters is in ${medium} ${address}, and so is another parameter.`;
        reporter.report('shared-parameter', symbol, message, { other });
        continue;
      }
      reporter.report(
        'first-time-value',
        symbol,
        `${medium} ${address} has two first-time values.`,
        { other },
      );
      break;
    }
  }
  // In a fixed order, so that moving a declaration does not change the build id.
  return [...loaded.values()]
    .map(({ entry }) => entry)
    .sort((a, b) => a.medium.charCodeAt(0) - b.medium.charCodeAt(0) || a.address - b.address);
}

/** One value for an array fills all of it. */
function valuesOf(linker: Linker, symbol: Declaration): FirstTimeValue[] {
  const { evaluator, reporter } = linker;
  const { firstTimeValues: written } = symbol.definition;
  const place = evaluator.valueOf(symbol);
  if (!written || !isKnown(place)) return [];
  const { type: medium } = place;
  const size = evaluator.sizeOf(symbol);
  if (!isMedium(medium) || medium === 'I') {
    reporter.report(
      'first-time-value',
      symbol,
      `${describeValue(place)} cannot have a first-time value.`,
    );
    return [];
  }
  if (written.length > size) {
    reporter.report(
      'first-time-value',
      symbol,
      `${symbol.name} has room for ${size} of these ${written.length} values.`,
    );
    return [];
  }
  const values = written.map((each) =>
    bitsOf(linker, symbol, medium, evaluator.evaluate(each, symbol)),
  );
  return Array.from({ length: values.length === 1 ? size : values.length }, (_, offset) => {
    return { medium, address: place.number + offset, value: values[offset] ?? values[0] ?? 0 };
  });
}

function bitsOf(linker: Linker, symbol: Declaration, medium: Medium, written: Value): number {
  if (!isKnown(written)) return 0;
  const place = linker.evaluator.valueOf(symbol);
  const isIeee = written.float && symbol.definition.format === 'IEEE';
  const value = isIeee ? floatValue(realOf(written), 'IEEE') : written;
  checkFloatFormat(linker, place, value, symbol);
  const isNumber = value.type !== 'string' && value.type !== 'parameter';
  if (isNumber && (medium === 'R' || !value.float) && holds(medium, value.number)) {
    return value.number;
  }
  linker.reporter.report(
    'first-time-value',
    symbol,
    `${describeValue(place)} cannot hold ${describeValue(value)}.`,
  );
  return 0;
}
