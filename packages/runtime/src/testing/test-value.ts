import { decimalSchema, integerSchema } from './spellings';
import type { YamlItem } from './yaml-item';

/** How a register's 32 bits are read. `float` is the PCD's own, Motorola format. */
export type NumberFormat = 'integer' | 'float' | 'ieee';

export type TestValue = { format: NumberFormat } & (
  { exactly: number } | { min: number; max: number }
);

export function readTestValue(item: YamlItem): TestValue {
  if (!item.hasKeys) return readNumberOrRange(item, 'integer');
  const fields = item.fields(['float', 'ieee', 'min', 'max'], '{ float: 21.5 }');
  for (const format of ['float', 'ieee'] as const) {
    const inner = fields.get(format);
    if (!inner) continue;
    if (fields.size === 1) return readNumberOrRange(inner, format);
    throw item.error(`"${format}" stands alone. A range is { ${format}: { min: 1, max: 2 } }.`);
  }
  return readNumberOrRange(item, 'integer');
}

function readNumberOrRange(item: YamlItem, format: NumberFormat): TestValue {
  const schema = format === 'integer' ? integerSchema : decimalSchema;
  if (!item.hasKeys) return { format, exactly: item.read(schema) };
  const limits = item.fields(['min', 'max'], '{ min: 10, max: 20 }');
  const min = limits.get('min')?.read(schema) ?? -Infinity;
  const max = limits.get('max')?.read(schema) ?? Infinity;
  if (min > max) throw item.error(`No value is at least ${min} and at most ${max}.`);
  return { format, min, max };
}

export function matches(expected: TestValue, actual: number): boolean {
  const tolerance = (limit: number): number =>
    expected.format === 'integer' ? 0 : halfOfFifthDigit(limit);
  const { min, max } =
    'exactly' in expected ? { min: expected.exactly, max: expected.exactly } : expected;
  return actual >= min - tolerance(min) && actual <= max + tolerance(max);
}

function halfOfFifthDigit(value: number): number {
  if (!Number.isFinite(value)) return 0;
  const firstDigit = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
  return 10 ** (firstDigit - 4) / 2;
}

export function describeValue(value: TestValue): string {
  if ('exactly' in value) return String(value.exactly);
  if (value.max === Infinity) return `at least ${value.min}`;
  if (value.min === -Infinity) return `at most ${value.max}`;
  return `${value.min} to ${value.max}`;
}
