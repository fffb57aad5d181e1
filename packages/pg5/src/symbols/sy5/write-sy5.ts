import { splitSize } from '@pcd/compiler/syntax';
import { ilTypeOf, withFirstTimeValue } from '../definition';
import type { ListedSymbol } from '../symbol-list';

/** A user's symbol file: what other files include, and then what is assembled. */
export function writeSy5(symbols: ListedSymbol[]): string {
  const lines = [
    '$IFINC',
    ...symbols.filter(({ scope }) => scope === 'public').flatMap(externalLines),
    '$ENDIF',
    '$IFNINC',
    ...symbols.flatMap(definitionLines),
    '$ENDIF',
  ];
  return lines.map((line) => `${line.trimEnd()}\r\n`).join('');
}

/** PG5's IL has a float register as a plain `R` with an attribute. */
function declaredType(symbol: ListedSymbol): string {
  return symbol.type === 'R FLOAT' ? 'R' : ilTypeOf(symbol);
}

function externalLines(symbol: ListedSymbol): string[] {
  const { size } = splitSize(symbol.value);
  return [
    `EXTN ${symbol.name}\t${declaredType(symbol)}`,
    ...(size ? [`_ArraySize_.${symbol.name}\tEQU\t${size}`] : []),
  ];
}

function definitionLines(symbol: ListedSymbol): string[] {
  const { name, scope, comment, tags, unit, scale, content } = symbol;
  const word = scope === 'public' ? 'PEQU' : 'EQU';
  // Semicolons in a row all count as the start of the comment.
  const remark = comment && (comment.startsWith(';') ? `; ${comment}` : `;${comment}`);
  return [
    ...(symbol.type === 'R FLOAT' ? ['$ATTR INFO=FLOAT'] : []),
    ...(tags.length > 0 ? [`$ATTR TAGS=${tags.join()}`] : []),
    ...(unit ? [`$ATTR UNIT=${unit}`] : []),
    ...(scale ? [`$ATTR SCALE=${scale}`] : []),
    [name, word, declaredType(symbol), withFirstTimeValue(symbol), remark].join('\t'),
    ...(content ? [`${symbol.type.replace(' RAM', '')} ${name} ${content}`] : []),
  ];
}
