import type { Shape } from '@pcd/compiler/fupla';
import type { Reference } from '@pcd/model/fupla';
import type { VendorAdjust, VendorFBox } from '../fupla/vendor-fbox';
import { Misfit } from './misfit';
import type { AdjustRule, MacroRow } from './table';

export interface Settings {
  values: Record<string, number>;
  /** The symbols that hold parameters. */
  holders: Record<string, Reference>;
}

export function fitAdjust(vendor: VendorFBox, row: MacroRow, shape: Shape): Settings | Misfit {
  const { adjust: rules = {}, rising = [] } = row;
  const keys = vendor.adjust.map((each) => keyOf(each, rules));
  if (keys.toSorted().join() !== Object.keys(rules).toSorted().join())
    return new Misfit('it has other parameters');
  const loose = vendor.bound?.find(
    ({ name }) => !vendor.adjust.some((each) => each.name === name && each.symbol),
  );
  if (loose) return new Misfit(`its variable ${loose.name} has a symbol`);

  const values: Settings['values'] = {};
  const holders: Settings['holders'] = {};
  for (const given of vendor.adjust) {
    const key = keyOf(given, rules);
    const { to, only, as, format = given.format } = rules[key] ?? {};
    const value = as ? as[given.value] : given.value;
    if (format !== given.format) return new Misfit(`its parameter ${key} has another unit`);
    if (value === undefined || (only && !only.includes(value)))
      return new Misfit(`its option ${key} has a setting whose effect is not known`);

    // The adjust window of a stretchable one also has the rows that it is not stretched to.
    const parameter = shape.adjust.find(({ id }) => id === to);
    // Through its symbol, an option can get another setting while the program runs.
    if (given.symbol && (!to || parameter?.constant))
      return new Misfit(`its option ${key} has a symbol`);
    if (!parameter) continue;
    if (value < parameter.min || value > parameter.max)
      return new Misfit(`its parameter ${key} is beyond the range of ours`);
    values[parameter.id] = value;
    if (given.symbol) holders[parameter.id] = given.symbol;
  }

  const series = rising.map((id) => values[id] ?? 0);
  if (series.some((value, index) => value <= (series[index - 1] ?? -Infinity)))
    return new Misfit('its limits or points are not in rising order');
  return { values, holders };
}

function keyOf({ name, index = 0 }: VendorAdjust, rules: Record<string, AdjustRule>): string {
  return index === 0 && Object.hasOwn(rules, name) ? name : `${name} ${index}`;
}
