import { type DataType, type FBox, lastingIdOf } from '@pcd/model/fupla';
import type { Shape } from './fbox-type';

// Address tables hold these names: a change would move the state of every FBox.

const stems = new Map<string, string>();

/** The group of an FBox's own symbols, such as `_OnDelay_k3x9a1b2`. */
export function groupOf(fbox: FBox): string {
  const name = fbox.type.slice(fbox.type.indexOf('.') + 1).slice(0, 24);
  const stem = stems.get(name) ?? name.split(/[-_]+/).map(capitalised).join('');
  stems.set(name, stem);
  return `_${stem}_${lastingIdOf(fbox)}`;
}

/** Only the build's own symbols start like this, and lists of symbols leave them out. */
export function isInternal(name: string): boolean {
  return name.startsWith('_');
}

/** The symbols that a named FBox gives to its adjust parameters and to the values that it shows. */
export function instanceSymbols(
  name: string,
  { type, adjust, variables }: Shape,
): { name: string; memberId: string; type: DataType; label: string }[] {
  if (type.vendor) return [];
  const shown = variables.filter(({ label, kept }) => label && kept);
  return [...adjust.filter(({ constant }) => !constant), ...shown].map((member) => ({
    name: `${name}.${capitalised(member.id)}`,
    memberId: member.id,
    type: member.type ?? 'integer',
    label: [member.label, member.unit].filter(Boolean).join(', '),
  }));
}

export const STAND_IN_GROUP = 'StandIn.';

/** The symbol by which an output of an unknown FBox is set, such as `StandIn.HEAPI3_k3x9a1b2.Out1`. */
export function standInName(fbox: FBox, macro: string, pinId: string): string {
  const stem =
    macro
      .replace(/\W/g, '')
      .replace(/^[\d_]+/, '')
      .slice(0, 24) || 'FBox';
  return `${STAND_IN_GROUP}${stem}_${lastingIdOf(fbox)}.${capitalised(pinId)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const MEDIUM: Record<DataType, string> = { bit: 'F', integer: 'R', float: 'R FLOAT' };

export function literal(value: number, type: DataType): string {
  return type === 'float' ? value.toExponential(7).toUpperCase() : String(Math.trunc(value));
}
