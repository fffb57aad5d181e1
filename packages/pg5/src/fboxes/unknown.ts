import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '@pcd/model';
import {
  type AdjustParameter,
  type Definition,
  definitionSchema,
  type InputPin,
  type Reference,
  splitVendorLines,
} from '@pcd/model/fupla';
import type { VendorAdjust, VendorFBox, VendorPin } from '../fupla/vendor-fbox';
import { isPasswordName } from '../passwords';
import type { Translation } from './translation';

const WHOLE_RANGE = [-(2 ** 31), 2 ** 31 - 1] as const;
const ANY_OPERAND = ['K', 'R', 'F', 'I', 'O', 'T', 'C', 'TEXT', 'DB', 'PB', 'FB', 'SB'];
const MOST_REMEMBERED = 2000;

const definitions = new Map<string, Definition>();

/** The FBox with a definition of its own, which has all that the file tells and no code. */
export function keptWhole(vendor: VendorFBox, notes: string[] = []): Translation {
  const { shared, own } = splitVendorLines(vendor.lines);
  const definition = definitionOf(vendor, shared);
  const values = vendor.adjust.flatMap(({ value, initial }, index) =>
    value === initial ? [] : [[idOf('adjust', index), value] as const],
  );
  const operands = [
    ...symbolsOf('field', vendor.fields),
    ...symbolsOf('adjust', vendor.adjust),
    ...symbolsOf('variable', otherVariables(vendor)),
  ];
  return {
    fbox: {
      type: definition.id,
      ...(vendor.name && { name: vendor.name }),
      ...(values.length > 0 && { values: Object.fromEntries(values) }),
      ...(operands.length > 0 && { operands: Object.fromEntries(operands) }),
      vendor: { ...(vendor.reference && { reference: vendor.reference }), lines: own },
    },
    inputs: vendor.inputs.map((_, index) => idOf('in', index)),
    outputs: vendor.outputs.map((_, index) => idOf('out', index)),
    definition,
    certainty: 'unknown',
    notes,
  };
}

function idOf(kind: string, index: number): string {
  return `${kind}${index + 1}`;
}

function symbolsOf(
  kind: string,
  members: { symbol?: Reference | undefined }[],
): [string, Reference][] {
  return members.flatMap(({ symbol }, index) => (symbol ? [[idOf(kind, index), symbol]] : []));
}

/** Those with a symbol that are no adjust parameter. */
function otherVariables({ bound = [], adjust }: VendorFBox): { name: string; symbol: Reference }[] {
  return bound.filter(({ name }) => !adjust.some((each) => each.name === name && !each.index));
}

/** All in a definition is read from these, which are much quicker to compare. */
function definitionOf(vendor: VendorFBox, lines: string[]): Definition {
  const { macro, inputs, outputs, fields, adjust } = vendor;
  const sizes = [inputs, outputs, fields, adjust].map(({ length }) => length);
  const key = [macro, sizes, otherVariables(vendor).map(({ name }) => name), ...lines].join('\n');
  const definition = definitions.get(key) ?? newDefinition(vendor, lines);
  if (definitions.size >= MOST_REMEMBERED) definitions.clear();
  definitions.set(key, definition);
  return definition;
}

function newDefinition(vendor: VendorFBox, lines: string[]): Definition {
  const { macro, family, face, fields, adjust } = vendor;
  const secrets = Object.entries({ field: fields, adjust }).flatMap(([kind, members]) =>
    members.flatMap(({ name }, index) => (isPasswordName(name) ? idOf(kind, index) : [])),
  );
  const content = {
    version: 1,
    family,
    name: macro,
    // PG5 doubles an ampersand, as Windows takes a single one for a mark.
    ...(face && { caption: face.replaceAll('&&', '&') }),
    summary: '',
    inputs: vendor.inputs.map((pin, index) => ({ ...pinOf(pin, idOf('in', index)), unwired: 0 })),
    outputs: vendor.outputs.map((pin, index) => pinOf(pin, idOf('out', index))),
    adjust: adjust.map((each, index) => parameterOf(each, idOf('adjust', index), adjust)),
    operands: fields.map(({ name }, index) => ({
      id: idOf('field', index),
      label: name || 'Field',
      accepts: ANY_OPERAND,
    })),
    variables: otherVariables(vendor).map(({ name }, index) => ({
      id: idOf('variable', index),
      type: 'integer',
      label: name,
    })),
    code: '',
    vendor: { macro, lines, ...(secrets.length > 0 && { secrets }) },
  };
  const hash = bytesToHex(sha256(utf8ToBytes(JSON.stringify(content)))).slice(0, 12);
  const stem = macro.replace(/\W/g, '').replace(/^_+/, '').slice(0, 40);
  const { data, error } = definitionSchema.safeParse({ id: `pg5.${stem}-${hash}`, ...content });
  if (!data) {
    const part = error.issues[0]?.path.join(' ');
    throw new InputError(
      `The FBox ${macro.slice(0, 80)} is beyond the limits of an FBox: ${part}.`,
    );
  }
  return data;
}

function pinOf({ name, type }: VendorPin, id: string): Pick<InputPin, 'id' | 'type' | 'label'> {
  return { id, type, ...(name && { label: name }) };
}

function parameterOf(row: VendorAdjust, id: string, all: VendorAdjust[]): AdjustParameter {
  const { name, index, format, initial, range: [min, max] = WHOLE_RANGE } = row;
  const isArray = Boolean(index) || all.some((each) => each.name === name && each.index);
  const decimals = Number(/^%([1-6])p$/.exec(format)?.[1] ?? 0);
  const label = isArray ? `${name} ${index ?? 0}` : name;
  return { id, label, min, max, initial, ...(decimals > 0 && { decimals }) };
}
