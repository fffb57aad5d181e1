import { isName, keyOf, RESERVED_WORDS, splitLine, splitSize } from '@pcd/compiler/syntax';
import {
  holdsContent,
  InputError,
  isMedium,
  LAST_ADDRESS,
  parseScale,
  SCALE_ADVICE,
} from '@pcd/model';
import { definitionOf, splitDefinition, withFirstTimeValue } from './definition';
import { SYMBOL_LIST_LIMITS } from './limits';
import { CONSTANT, type ListedSymbol } from './symbol-list';

/** A number as spreadsheets show it, with any sign, marks or exponent. */
const DECIMAL = /^[+-]?\d[\d.,'\s]*(E[+-]?\d+)?$/i;

/** Refuses what cannot be a symbol, and gives the rest in one spelling, whatever the format. */
export function checkedSymbol(symbol: ListedSymbol): ListedSymbol {
  checkLengths(symbol);
  const name = symbol.name.trim();
  if (!name) throw new InputError('The name is missing.');
  if (!isName(name) || name.startsWith('.')) {
    throw new InputError('A name has letters, digits, "_" and inner dots, and no digit first.');
  }
  const checked = {
    name,
    type: checkedType(symbol.type.trim()),
    value: symbol.value.trim().replace(/(?<!\s)\s+\[/, '['),
    firstTimeValue: symbol.firstTimeValue.trim(),
    scope: symbol.scope,
    comment: symbol.comment.trim(),
    tags: symbol.tags,
    ...(symbol.content?.trim() && { content: symbol.content.trim() }),
    ...(symbol.unit?.trim() && { unit: symbol.unit.trim() }),
    ...(symbol.scale && { scale: symbol.scale }),
  };
  checkValue(checked);
  checkContent(checked);
  return checked;
}

/** What a symbol table may hold for now, but a build will refuse. */
export function doubtAbout({ name, type, value }: ListedSymbol): string | undefined {
  if (RESERVED_WORDS.has(keyOf(name))) return 'The name is a reserved word.';
  const needsAddress = type === 'I' || type === 'O';
  if (needsAddress && !splitSize(value).before) return 'An input or output needs an address.';
  return undefined;
}

export function checkedScale(text: string): number | undefined {
  const scale = parseScale(text);
  if (text && !scale) throw new InputError(`"${text}" is no scale. ${SCALE_ADVICE}`);
  return scale;
}

export function textsOf(symbol: ListedSymbol): string[] {
  const { name, value, firstTimeValue, comment, tags, content = '', unit = '' } = symbol;
  return [name, value, firstTimeValue, comment, tags.join(), content, unit];
}

function checkContent({ type, content }: ListedSymbol): void {
  if (!content) return;
  if (!holdsContent(type)) throw new InputError('Only a text or DB can have content.');
  if (content.includes('\n') || splitLine(content).end < content.length) {
    throw new InputError('The content holds a line break or a comment.');
  }
}

function checkLengths(symbol: ListedSymbol): void {
  const most = SYMBOL_LIST_LIMITS.cellCharacters;
  if (textsOf(symbol).some(({ length }) => length > most)) {
    throw new InputError(`A cell may have at most ${most} characters.`);
  }
}

function checkedType(text: string): string {
  if (text === '' || text.toUpperCase() === CONSTANT) return CONSTANT;
  const { type, value, firstTimeValue } = splitDefinition(text);
  if (type !== CONSTANT && !value && !firstTimeValue) return type;
  throw new InputError(`"${text}" is not a type such as I, O, F, R, T, C, K, TEXT, DB or CONST.`);
}

function checkValue(symbol: ListedSymbol): void {
  const { before: address, size } = splitSize(symbol.value);
  if (symbol.type === CONSTANT && !address) throw new InputError('It needs a type or a value.');
  if (size !== undefined && (!size || DECIMAL.test(size)) && !/^0*[1-9]\d{0,4}$/.test(size)) {
    throw new InputError(`The size "${size}" is not a whole number from 1 to 99999.`);
  }
  if (symbol.type !== CONSTANT && DECIMAL.test(address)) {
    checkAddress(symbol.type, address, Number(size) || 1);
  }
  const code = withFirstTimeValue(symbol);
  if (code.includes('\n') || splitLine(code).end < code.length) {
    throw new InputError(`The value "${code}" holds a line break or a comment.`);
  }
  definitionOf(symbol);
}

function checkAddress(type: string, address: string, size: number): void {
  if (!(type === 'K' ? /^-?\d+$/ : /^\d+$/).test(address)) {
    throw new InputError(`Write "${address}" in digits alone.`);
  }
  const [medium = ''] = type.split(' ');
  const last = Number(address) + size - 1;
  if (isMedium(medium) && last > LAST_ADDRESS[medium]) {
    throw new InputError(
      `No controller has ${medium} ${last}: ${LAST_ADDRESS[medium]} is the last.`,
    );
  }
}
