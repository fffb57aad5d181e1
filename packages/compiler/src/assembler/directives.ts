import { nameSchema } from '@pcd/model';
import type { MessageCode } from '../diagnostics/messages';
import { didYouMean, nearest } from '../diagnostics/nearest';
import { SourceError } from '../diagnostics/reporter';
import { parseType, splitSize } from '../syntax/definition';
import { type Line, splitLine } from '../syntax/line';
import type { DynamicType } from '../target';
import type { Assembly } from './assembly';
import { CONDITIONAL_DIRECTIVES, followConditional } from './conditionals';
import { include, linkLibrary, useLibrary } from './includes';
import { insertValues } from './interpolation';
import { outsideProject, resolvePath } from './project-files';

type Directive = (assembly: Assembly, line: Line) => void;

export const COLD_START = 16;

/** These concern PG5's listing, editor and downloader, and change nothing in the program. */
// prettier-ignore
const WITHOUT_EFFECT = [
  '$HIDE', '$ENDHIDE', '$LIST', '$NOLIST', '$SASI', '$ENDSASI', '$TITLE', '$STITLE', '$EJECT',
  '$XREF', '$NOXREF', '$STATION', '$CPU', '$PCDVER', '$ONERROR', '$DNLDFILE', '$LAN', '$ENDLAN',
];

const DIRECTIVES = new Map<string, Directive>([
  ['$INCLUDE', include],
  ['$USE', useLibrary],
  ['$LIB', linkLibrary],
  ['$SKIP', skip],
  ['$ENDSKIP', endSegment],
  ['$GROUP', ({ symbols, reader }, { rest }) => symbols.openGroup(rest, reader.site())],
  ['$ENDGROUP', ({ symbols }) => symbols.closeGroup()],
  ['$INIT', (assembly, { key }) => startSegment(assembly, key, COLD_START)],
  ['$COBSEG', (assembly, { key }) => startSegment(assembly, key, undefined)],
  ['$XOBSEG', startXobSegment],
  ['$ENDINIT', endSegment],
  ['$ENDCOBSEG', endSegment],
  ['$ENDXOBSEG', endSegment],
  ['$DBXSEG', ({ data, reader }, { rest }) => void data.start('DBXSEG', rest, reader.site())],
  ['$ENDDBXSEG', ({ data }, { key }) => data.endDbx(key)],
  ['$AUTO', setDynamicRange],
  ['$ATTR', setAttribute],
  ['$CHARSET', setCharset],
  ['$REPORT', say('user-report')],
  ['$WARNING', say('user-warning')],
  ['$ERROR', say('user-error')],
  ['$FATAL', say('user-error', { stop: true })],
  ['$WRFILE', writeLine],
  ...WITHOUT_EFFECT.map((name): [string, Directive] => [name, () => undefined]),
]);

export const DIRECTIVE_NAMES: readonly string[] = [...DIRECTIVES.keys(), ...CONDITIONAL_DIRECTIVES];

export function followDirective(assembly: Assembly, line: Line): void {
  const directive = DIRECTIVES.get(line.key);
  if (directive) return directive(assembly, line);
  const meant = nearest(line.key, DIRECTIVE_NAMES);
  const site = assembly.reader.site(line.start, line.start + line.word.length);
  assembly.reporter.report('unknown-directive', site, `${line.word} is not a directive.`, {
    suggestion: didYouMean(meant),
  });
  // Going on as it was meant keeps its partner, or what it declares, from being reported too.
  const repaired = { ...line, key: meant ?? '' };
  if (!followConditional(assembly, repaired)) DIRECTIVES.get(repaired.key)?.(assembly, repaired);
}

function skip({ reader, reporter, output }: Assembly): void {
  const site = reader.site();
  for (let text = reader.next(); text !== undefined; text = reader.next()) {
    if (splitLine(text).key === '$ENDSKIP') return;
  }
  output.incomplete = true;
  reporter.report('unbalanced', site, 'This $SKIP has no $ENDSKIP.');
}

function startSegment(
  { code, routines, reader }: Assembly,
  directive: string,
  xob: number | undefined,
): void {
  code.finish();
  routines.openSegment(directive, xob, reader.site());
}

function startXobSegment(assembly: Assembly, { key, rest }: Line): void {
  const last = assembly.target.controller.last.XOB;
  const xob = assembly.reporter.attempt(assembly.reader.site(), () =>
    assembly.numberNow(rest, 'XOB', 0, last),
  );
  startSegment(assembly, key, xob ?? COLD_START);
}

function endSegment({ code, routines }: Assembly, { key }: Line): void {
  code.finish();
  routines.close(key);
}

/** `$AUTO R 500[1000]` */
function setDynamicRange(assembly: Assembly, line: Line): void {
  const { type = '', ram, rest } = parseType(line.rest);
  const { before, size } = splitSize(rest);
  const name = ram ? `RAM ${type}` : type;
  if (!Object.hasOwn(assembly.target.dynamicRanges, name) || !size) {
    throw new SourceError('syntax', '$AUTO takes a type, a first address and a count.', {
      suggestion: 'Write it like this: $AUTO R 500[1000].',
    });
  }
  const first = assembly.numberNow(before, 'first address', 0, 16383);
  const count = assembly.numberNow(size, 'count', 0, 16384);
  if (first === undefined || count === undefined) return;
  assembly.output.dynamicRanges[name as DynamicType] = { first, last: first + count - 1 };
}

function setAttribute({ symbols }: Assembly, { rest }: Line): void {
  const [, name, value = ''] = /^(\w+)\s*(?:=(.*))?$/.exec(rest) ?? [];
  if (!name) throw new SourceError('syntax', '$ATTR takes a name and a value: TAGS=Alarm.');
  symbols.attributes = { ...symbols.attributes, [name.toUpperCase()]: value.trim() };
}

function setCharset({ data }: Assembly, { rest }: Line): void {
  const charset = rest.toUpperCase();
  if (charset !== 'ANSI' && charset !== 'OEM') {
    throw new SourceError('syntax', '$CHARSET takes ANSI or OEM.');
  }
  data.charset = charset;
}

function say(code: MessageCode, { stop = false } = {}): Directive {
  return (assembly, { key, rest }) => {
    const { reader, reporter } = assembly;
    const message = insertValues(assembly, rest.replace(/^"([^"]*)"$/, '$1')) || key;
    if (stop) reporter.stop(code, reader.site(), message);
    reporter.report(code, reader.site(), message);
  };
}

/** Such lines are mostly CSV, so a semicolon starts no comment in them; only `;;` does. */
function writeLine(assembly: Assembly, { text, restStart }: Line): void {
  const [, written, content = ''] = /^"([^"]+)"\s?(.*)$/s.exec(text.slice(restStart)) ?? [];
  if (!written) throw new SourceError('syntax', '$WRFILE takes a file name in quotes, and a text.');
  const path = resolvePath(insertValues(assembly, written), assembly.files.deviceFolder);
  if (path === undefined) throw outsideProject(written);
  if (path.split('/').some((part) => !nameSchema.safeParse(part).success)) {
    throw new SourceError('syntax', `"${written}" is not a valid file name on every system.`);
  }
  const line = content.replace(/\s;;.*$/s, '').trim();
  assembly.output.writtenLines.push({ path, text: insertValues(assembly, line) });
}
