import { type Condition, conditionSchema } from '@pcd/link';
import {
  formatAddress,
  InputError,
  isBitMedium,
  parseAddress,
  quantityOf,
  symbolTarget,
  type ValueIndex,
  type WatchableValue,
} from '@pcd/model';
import { z } from 'zod';
import { textOf, wordOf } from '../watch/value-text';

const MOST_REMEMBERED = 10;

/** By name and in units, so that it still means the same in a later build. */
const typedSchema = z.object({
  target: z.string(),
  test: conditionSchema.shape.test,
  value: z.string(),
});
export type TypedCondition = z.infer<typeof typedSchema>;

export const TESTS = conditionSchema.shape.test.options;

export function textWithUnit(word: number, value: WatchableValue): string {
  return `${textOf(word, value, undefined)} ${value.unit ?? ''}`.trim();
}

export function typedText({ target, test, value }: TypedCondition): string {
  return test === 'changes' ? `${target} changes` : `${target} ${test} ${value}`;
}

/** An address takes the format of its symbol too, as it is then listed under that. */
function symbolAt({ address }: Pick<Condition, 'address'>, symbols: ValueIndex): WatchableValue {
  const place = formatAddress(address);
  const symbol = symbols.values.find((each) => formatAddress(each.address) === place);
  return symbol ?? { name: null, address, comment: '' };
}

/** Throws an `InputError` that says what is wrong. */
export function conditionOf(typed: TypedCondition, symbols: ValueIndex): Condition {
  const target = symbolTarget(typed.target);
  // `R5` is an address, unless a symbol has that name.
  const place = symbols.declares(target) ? undefined : parseAddress(target);
  const found = symbols.find(place ? formatAddress(place) : target);
  if (!found && symbols.declares(target))
    throw new InputError(`Several files declare ${target}. Give its address.`);
  if (!found) throw new InputError(`The running build has no value ${target.slice(0, 60)}.`);
  const value = found.name ? found : symbolAt(found, symbols);
  const { address } = value;
  if (typed.test === 'changes') return { address, test: 'changes', encoding: 'integer', word: 0 };
  if (isBitMedium(address.medium) && typed.test !== '=' && typed.test !== '<>')
    throw new InputError('A bit changes, or is = or <> to 0 or 1.');

  const { encoding } = quantityOf(value, undefined);
  return {
    address,
    test: typed.test,
    encoding: encoding === 'unsigned' ? 'integer' : encoding,
    word: wordOf(typed.value, value, undefined),
  };
}

export function conditionText(condition: Condition, symbols: ValueIndex): string {
  const value = symbolAt(condition, symbols);
  const { test } = condition;
  const format = ({ integer: undefined, float: 'FLOAT', ieee: 'IEEE' } as const)[
    condition.encoding
  ];
  const target = value.name ?? formatAddress(value.address);
  return typedText({ target, test, value: textWithUnit(condition.word, { ...value, format }) });
}

/** The latest first. */
export function recallConditions(key: string): TypedCondition[] {
  try {
    return z.array(typedSchema).parse(JSON.parse(localStorage.getItem(storageKey(key)) ?? ''));
  } catch {
    return [];
  }
}

export function rememberCondition(key: string, used: TypedCondition): TypedCondition[] {
  const others = recallConditions(key).filter((each) => typedText(each) !== typedText(used));
  const all = [used, ...others].slice(0, MOST_REMEMBERED);
  try {
    localStorage.setItem(storageKey(key), JSON.stringify(all));
  } catch {
    // A browser may refuse to store anything, and the breakpoint is set all the same.
  }
  return all;
}

function storageKey(key: string): string {
  return `breakpoint-conditions-1 ${key}`;
}
