import { commentOf, keyOf, splitSize } from '@pcd/compiler/syntax';
import { InputError, parseTags } from '@pcd/model';
import { checkedScale } from '../check-symbol';
import { splitDefinition } from '../definition';
import { ListBuilder } from '../list-builder';
import type { SymbolList } from '../symbol-list';
import { declarationsOf } from './declarations';
import { statementsOf } from './statements';

/** Only a user's file tells local from public. A build lists the public symbols, with plain `EQU`. */
const MARKS_SCOPES = /^[ \t]*(\$IFN?INC|PUBL|[^\s;]+[ \t]+PEQU)\b/im;
const QUOTED_OR_WORD = /'[^']*'|"[^"]*"|[\p{L}\p{M}\w.]+/gu;

export function readSy5(
  text: string,
  { isBuildOutput = !MARKS_SCOPES.test(text) } = {},
): SymbolList {
  if (!text.trim()) throw new InputError('This file is empty.');
  const list = new ListBuilder();
  const statements = statementsOf(text, list);
  const { definitions, externals, published, arraySizes, contents } = declarationsOf(
    statements,
    list,
  );
  const keysOf = (some: { name: string }[]): Set<string> =>
    new Set(some.map(({ name }) => keyOf(name)));
  const defined = keysOf(definitions);
  const assembled = keysOf(definitions.filter(({ statement }) => !statement.whenIncluded));

  for (const { name, word, text, statement } of definitions) {
    const { line, code, group, attributes, whenIncluded } = statement;
    const key = keyOf(name);
    if (whenIncluded && assembled.has(key)) continue;
    const content = contents.get(key);
    list.add(line, name, () => {
      const { type, value, firstTimeValue } = splitDefinition(text);
      return {
        name,
        type: type === 'R' && attributes.INFO ? 'R FLOAT' : type,
        value: withArraySize(withFullNames(value, group, defined), arraySizes.get(key)),
        firstTimeValue: withFullNames(firstTimeValue, group, defined),
        scope: isBuildOutput || word === 'PEQU' || published.has(key) ? 'public' : 'local',
        comment: commentOf(code),
        tags: parseTags(attributes.TAGS ?? ''),
        unit: attributes.UNIT,
        scale: checkedScale(attributes.SCALE ?? ''),
        content: content && withFullNames(content.text, content.group, defined),
      };
    });
  }
  for (const [key, { name, line }] of new Map([...published, ...externals])) {
    if (!defined.has(key)) list.warn(line, `${name} is defined in another file, and is left out.`);
  }
  for (const [key, { title, line }] of contents) {
    if (!defined.has(key)) list.warn(line, `The content of ${title} is left out.`);
  }
  return list.finish(['unit', 'scale', 'content']);
}

function withArraySize(value: string, announced: string | undefined): string {
  const { size } = splitSize(value);
  if (announced === undefined || announced === size) return value;
  if (size === undefined) return `${value}[${announced}]`;
  if (!/^\d+$/.test(size + announced)) return value;
  throw new InputError(`Its size is ${size}, but _ArraySize_ says ${announced}.`);
}

/** Inside a group, a symbol may name its neighbours without the group. A flat list may not. */
function withFullNames(expression: string, group: string, defined: Set<string>): string {
  if (!group) return expression;
  const prefixes = [...group.matchAll(/\./g)].map(({ index }) => group.slice(0, index + 1));
  return expression.replace(QUOTED_OR_WORD, (word) => {
    return (prefixes.findLast((prefix) => defined.has(keyOf(prefix + word))) ?? '') + word;
  });
}
