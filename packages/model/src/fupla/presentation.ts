import { InputError } from '../input-error';
import type { AdjustParameter, Definition, Presentation } from './definition';

/** Stands for the value of a password. */
export const HIDDEN_VALUE = '••••';

export function isSecret(type: Pick<Definition, 'vendor'> | undefined, memberId: string): boolean {
  return type?.vendor?.secrets?.includes(memberId) ?? false;
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');
const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** A register's number as the engineer reads it, without the unit. A date is month and day. */
export function formatValue(
  value: number,
  { decimals = 0, format, choices }: Presentation,
): string {
  if (choices) return choices[value] ?? String(value);
  if (!format || value < 0) return (value / 10 ** decimals).toFixed(decimals);
  const parts = [Math.trunc(value / 100), value % 100].map(twoDigits);
  return parts.join(format === 'time' ? ':' : '-');
}

/** The reverse. Throws an `InputError` that says what the parameter takes. */
export function parseValue(text: string, parameter: AdjustParameter): number {
  const { label, min, max, unit, format, decimals = 0 } = parameter;
  const value = numberIn(text.trim().replace('−', '-'), parameter);
  if (value !== undefined && value >= min && value <= max) return value;
  const kind = format === 'date' ? 'a month and day' : format ? 'a time' : 'a number';
  const range = `from ${formatValue(min, parameter)} to ${formatValue(max, parameter)}`;
  const step = format ? '' : `, in steps of ${(10 ** -decimals).toFixed(decimals)}`;
  throw new InputError(`${label} takes ${kind} ${range}${unit ? ` ${unit}` : ''}${step}.`);
}

function numberIn(
  text: string,
  { decimals = 0, format, choices }: Presentation,
): number | undefined {
  const chosen = choices?.findIndex((choice) => choice.toLowerCase() === text.toLowerCase()) ?? -1;
  if (chosen >= 0) return chosen;
  if (format) {
    const pattern = format === 'time' ? /^(\d{1,2})(?:[:.h]?(\d\d))?$/ : /^(\d{1,2})-(\d{1,2})$/;
    const [whole, first, second = 0] = pattern.exec(text) ?? [];
    const last = format === 'time' ? 59 : (DAYS_IN_MONTH[Number(first) - 1] ?? 0);
    const isValid =
      whole && Number(second) <= last && (format === 'time' || !last || Number(second));
    return isValid ? Number(first) * 100 + Number(second) : undefined;
  }
  const [whole, sign, units, fraction = ''] = /^([+-]?)(\d*)(?:[.,](\d*))?$/.exec(text) ?? [];
  // `1,000` could be one or a thousand.
  if (!whole || !(units || fraction) || (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && decimals < 3))
    return undefined;
  if (fraction.replace(/0+$/, '').length > decimals) return undefined;
  return Number(`${sign}${units}${fraction.padEnd(decimals, '0').slice(0, decimals)}`) || 0;
}
