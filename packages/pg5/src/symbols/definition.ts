import { type Definition, parseDefinition, parseType, SourceError } from '@pcd/compiler/syntax';
import { InputError } from '@pcd/model';
import { CONSTANT, type ListedSymbol } from './symbol-list';

type DefinitionParts = Pick<ListedSymbol, 'type' | 'value' | 'firstTimeValue'>;

/** Takes apart what follows `EQU`, and spells the type in one way: `ram x` is `TEXT RAM`. */
export function splitDefinition(text: string): DefinitionParts {
  const [head = '', ...assigned] = text.split(':=');
  const { type, ram, format, rest } = withInputErrors(() => parseType(head.trim()));
  return {
    type: type ? [type, ram ? 'RAM' : format].filter(Boolean).join(' ') : CONSTANT,
    value: rest,
    firstTimeValue: assigned.join(':=').trim(),
  };
}

export function withFirstTimeValue({ value, firstTimeValue }: DefinitionParts): string {
  return firstTimeValue ? `${value} := ${firstTimeValue}`.trim() : value;
}

export function ilTypeOf({ type }: DefinitionParts): string {
  return type === CONSTANT ? '' : type;
}

/** The symbol as the assembler understands it. */
export function definitionOf(symbol: DefinitionParts): Definition {
  const text = `${ilTypeOf(symbol)} ${withFirstTimeValue(symbol)}`.trim();
  return withInputErrors(() => parseDefinition(text));
}

function withInputErrors<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new InputError([error.message, error.details.suggestion].filter(Boolean).join(' '));
  }
}
