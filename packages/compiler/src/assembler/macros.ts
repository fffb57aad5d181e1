import { didYouMean, nearest } from '../diagnostics/nearest';
import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { LIMITS } from '../limits';
import type { Expansion } from '../symbols/declaration';
import { type Line, splitLine, splitList, withoutComment } from '../syntax/line';
import {
  EXPANSION_MARK,
  isName,
  keyOf,
  RESERVED_WORDS,
  withoutExpansionMarks,
} from '../syntax/names';
import type { Assembly } from './assembly';
import { readArguments } from './macro-arguments';
import { fillTemplate, localNames, type Template, templateOf } from './macro-body';

interface Macro {
  name: string;
  site: Site;
  /** Their positions, by key. */
  parameters: Map<string, number>;
  lines: string[];
  firstLine: number;
  /** Made when a line is first needed: most of a library's macros are never called. */
  templates: Template[];
  locals?: ReturnType<typeof localNames>;
  calls: number;
}

export interface MacroCall {
  expansion: Expansion;
  /** The marks of the `GEQU` and `GDEF` names of this call and its callers. */
  handedOn: ReadonlyMap<string, string>;
  line(index: number): string;
}

const OPENS_MACRO = /^\s*[^\s;]+\s+MACRO(\s|;|\(|$)/i;

/** The macros of one linked file, and their calls. */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private readonly expansions: Expansion[] = [];
  private readonly signatures = new Map<Expansion | undefined, Map<string, number>>();

  constructor(private readonly assembly: Assembly) {}

  has(key: string): boolean {
    return this.macros.has(key);
  }

  /** The expansion that a marked name is local to. */
  expansionOf(name: string): Expansion | undefined {
    const mark = name.lastIndexOf(EXPANSION_MARK);
    return mark < 0 ? undefined : this.expansions[Number(name.slice(mark + 1))];
  }

  define({ word: name, key, rest, start }: Line): void {
    const { reader, reporter } = this.assembly;
    const site = reader.site(start, start + name.length);
    const keys = this.readParameters(rest.slice('MACRO'.length));
    const parameters = new Map(keys.map((each, position) => [each, position]));
    const firstLine = reader.site().line + 1;
    const lines = this.readBody(site);
    const earlier = this.macros.get(key)?.site;
    if (RESERVED_WORDS.has(key)) {
      reporter.report('bad-name', site, `${name} is a reserved word.`);
    } else if (
      earlier &&
      (earlier.line !== site.line || earlier.origin.file !== site.origin.file)
    ) {
      const other = { site: earlier, message: 'It is first defined here.' };
      reporter.report('duplicate-symbol', site, `The macro ${name} is defined twice.`, { other });
    }
    const wrong = keys.find((each, position) => !isName(each) || parameters.get(each) !== position);
    if (wrong !== undefined) {
      reporter.report('bad-name', site, `"${wrong}" cannot be a parameter of ${name}.`, {
        suggestion: 'Give each parameter a name of its own, with commas between them.',
      });
    }
    this.macros.set(key, { name, site, parameters, lines, firstLine, templates: [], calls: 0 });
  }

  call({ word, key, rest, start }: Line): void {
    const { reader, reporter, output, code } = this.assembly;
    const site = reader.site(start, start + word.length);
    const macro = this.macros.get(key);
    if (rest && !rest.startsWith('(')) {
      throw new SourceError('syntax', `The arguments of ${word} must stand in brackets.`, {
        suggestion: `Write ${word}(${rest}).`,
      });
    }
    const values = rest ? readArguments(rest, reader) : [];
    if (!macro) {
      code.abandonInstruction();
      if (output.incomplete) return;
      const names = [...this.macros.values()].map(({ name }) => name);
      const suggestion = didYouMean(nearest(word, names));
      reporter.report('unknown-macro', site, `No macro ${word} is defined above.`, { suggestion });
      return;
    }
    const given = values.findLastIndex((value) => value !== '') + 1;
    if (given > macro.parameters.size) {
      const message = `${macro.name} takes ${macro.parameters.size} arguments, not ${given}.`;
      reporter.report('macro-arguments', site, message);
    }
    if (this.expansions.length >= LIMITS.macroCalls) {
      reader.refuse('A file may make', LIMITS.macroCalls, 'macro calls', site);
    }
    const { lines, firstLine } = macro;
    const origin = { file: macro.site.origin.file, macro: macro.name, from: site };
    const call = this.startCall(macro, values);
    reader.enter({ origin, lines, firstLine, position: 0, conditionals: [], call }, site);
  }

  exit(): void {
    const { frame } = this.assembly.reader;
    if (!frame.call) throw new SourceError('unbalanced', 'EXITM stands outside a macro.');
    frame.position = frame.lines.length;
    frame.conditionals.length = 0;
  }

  private startCall(macro: Macro, values: string[]): MacroCall {
    const caller = this.assembly.reader.frames.findLast(({ call }) => call)?.call;
    const mark = EXPANSION_MARK + this.expansions.length;
    const expansion = {
      macro: macro.name,
      ordinal: ++macro.calls,
      signature: this.signatureOf(macro, values, caller?.expansion),
      caller: caller?.expansion,
    };
    this.expansions.push(expansion);
    const locals = (macro.locals ??= localNames(macro.lines));
    const handedOn = new Map(caller?.handedOn);
    for (const key of locals.handedOn) handedOn.set(key, mark);
    const marks = new Map(handedOn);
    for (const key of locals.own) marks.set(key, mark);
    this.assembly.reader.countInserted(marks.size);
    function line(index: number): string {
      macro.templates[index] ??= templateOf(macro.lines[index] ?? '', macro.parameters);
      return fillTemplate(macro.templates[index], values, marks);
    }
    return { expansion, handedOn, line };
  }

  /** Only calls that are alike in block, group, macro and arguments are told apart by order. */
  private signatureOf(macro: Macro, values: string[], caller: Expansion | undefined): string {
    const { routine, groups } = this.assembly.symbols.scope;
    const block = caller || !routine ? '' : `${routine.title}/`;
    const text = `${block}${groups[0]}${macro.name}(${values.join(',')})`;
    const signature = keyOf(withoutExpansionMarks(text).replace(/\s/g, ''));
    const siblings = this.signatures.get(caller) ?? new Map<string, number>();
    const earlier = siblings.get(signature) ?? 0;
    this.signatures.set(caller, siblings.set(signature, earlier + 1));
    return earlier > 0 ? `${signature}${earlier + 1}` : signature;
  }

  private readParameters(text: string): string[] {
    const { reader } = this.assembly;
    let list = text.trim();
    for (let last = list; last.endsWith(','); list += last) {
      last = withoutComment(reader.next() ?? '').trim();
      reader.checkLength(list.length);
    }
    list = /^\((.*)\)$/.exec(list)?.[1]?.trim() ?? list;
    return list ? splitList(list).map(keyOf) : [];
  }

  private readBody(site: Site): string[] {
    const { reader, reporter, output } = this.assembly;
    const lines: string[] = [];
    let depth = 1;
    for (let text = reader.next(); text !== undefined; text = reader.next()) {
      const line = splitLine(text);
      if (OPENS_MACRO.test(text) && line.word) depth++;
      if (line.key === 'ENDM' && --depth === 0) {
        return line.label ? [...lines, text.slice(0, line.start)] : lines;
      }
      lines.push(text);
    }
    output.incomplete = true;
    reporter.report('unbalanced', site, 'This macro has no ENDM.');
    return [];
  }
}
