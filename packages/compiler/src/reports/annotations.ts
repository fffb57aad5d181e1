import { type DeviceSources, withLfLineEnds } from '@pcd/model';
import type { CodeLine } from '../assembler/object-file';
import { outermost, type Site } from '../diagnostics/site';
import type { Translation } from '../fupla/diagram-file';
import { spanAt } from '../fupla/il-writer';
import type { OperandType } from '../instructions';
import { AddressSet } from '../linker/address-set';
import { forEachFixedUse } from '../linker/fixed-addresses';
import type { LinkedProgram } from '../linker/link';
import { typeIn } from '../linker/operand-types';
import { formFor } from '../linker/parameters';
import { isGenerated, lineAt, valueAt } from '../linker/program';
import { buildsOwn, listedName, shownFormat } from '../linker/symbol-list';
import type { Declaration } from '../symbols/declaration';
import { type FloatFormat, isKnown } from '../symbols/value';
import { commentOf, declaringWord, splitLine } from '../syntax/line';

/** Unlike a listed symbol, this can also be one of the build's own, such as a wire. */
export interface AnnotatedSymbol {
  name: string;
  /** As an operand's: a plain value is a `number`. */
  type: string;
  address: number;
  size: number;
  scope: 'public' | 'local' | 'internal';
  format: FloatFormat | undefined;
  comment: string;
  file: string;
  /** Set on a second name for an address, if the first stands above it. */
  owner?: AnnotatedSymbol | undefined;
}

/** What the sources say about one program line. */
export interface LineAnnotation {
  /** In the linked file. A diagram has a title in place of a line. Absent for the linker's code. */
  place: { file: string; line?: number; title?: string } | undefined;
  /** The symbol that the operand names, and then the array in which it lies. */
  symbols: AnnotatedSymbol[];
  /** Set if the operand is a label, or is worked out from one: then it has no name. */
  label: { name: string | undefined; programLine: number } | undefined;
  float: FloatFormat | undefined;
  /** The operand as it was typed. Empty in a macro, whose parameters would hide it. */
  written: string;
  comment: string;
  /** The lines of comment that lead up to it. */
  remarks: string[];
}

const NO_ADDRESS = ['label', 'string', 'parameter'];

/** The names and comments that an image has lost, for writing it as IL again. */
export class Annotations {
  /** In the order of the sources. */
  readonly symbols: AnnotatedSymbol[] = [];
  private readonly declared = new Map<Declaration, AnnotatedSymbol>();
  private readonly texts = new Map<string, string[]>();

  constructor(
    private readonly program: LinkedProgram,
    private readonly translations: ReadonlyMap<string, Translation>,
    private readonly readFile: DeviceSources['readFile'],
  ) {
    const { files, evaluator } = program;
    const isBuildsOwn = buildsOwn(program);
    for (const file of files) {
      for (const declaration of file.declarations) {
        const { kind, key, origin, comment } = declaration;
        if (kind === 'label' || kind === 'external') continue;
        if (kind === 'variable' && file.symbols.get(key)?.length !== 1) continue;
        const value = evaluator.valueOf(declaration);
        if (!isKnown(value) || NO_ADDRESS.includes(value.type)) continue;
        const scope = file.publics.has(declaration) ? 'public' : 'local';
        const symbol: AnnotatedSymbol = {
          name: listedName(declaration),
          type: value.type,
          address: value.number,
          size: evaluator.sizeOf(declaration),
          scope: isBuildsOwn(declaration) ? 'internal' : scope,
          format: shownFormat(declaration, value),
          comment,
          file: origin.file,
          owner: value.owner && this.declared.get(value.owner),
        };
        this.symbols.push(symbol);
        this.declared.set(declaration, symbol);
      }
    }
  }

  /** All that the program uses, that an index is likely to reach, or that the table keeps. */
  usedAddresses(): AddressSet {
    const { accesses, data, addresses } = this.program;
    const used = new AddressSet();
    for (const { type, address, size } of addresses.entries) used.add(type, address, size);
    forEachFixedUse(this.program, accesses, data, ({ type, first, count, beyond }) =>
      used.add(type, first, count + beyond),
    );
    return used;
  }

  /** The types that an FB takes an argument of this `CFB` for, such as `K` for a plain number. */
  typesOfArgument(callLine: number, position: number): OperandType[] {
    const { program } = this;
    const argument = valueAt(program, callLine + position);
    const uses = program.accesses.parameters.usesOf(valueAt(program, callLine).number, position);
    return [...new Set(uses.flatMap((use) => typeIn(formFor(use, argument), argument) ?? []))];
  }

  at(programLine: number): LineAnnotation {
    const site = lineAt(this.program, programLine);
    const {
      type,
      number,
      symbol,
      owner,
      blockStart = 0,
      float,
    } = valueAt(this.program, programLine);
    const text = this.lineOf(site.origin.file, site.line);
    const isOffset = symbol && this.program.evaluator.valueOf(symbol).number !== number;
    const name = isOffset ? undefined : symbol?.name;
    return {
      place: this.placeOf(site),
      symbols: [symbol, owner].flatMap((each) => (each && this.declared.get(each)) ?? []),
      label: type === 'label' ? { name, programLine: blockStart + number } : undefined,
      float,
      written: site.origin.macro ? '' : text.slice(site.column - 1, site.endColumn - 1),
      comment: commentOf(splitLine(text)),
      remarks: site.instruction ? this.remarksAbove(site, programLine) : [],
    };
  }

  private placeOf(site: Site): LineAnnotation['place'] {
    if (isGenerated(site)) return undefined;
    const { origin, line } = outermost(site);
    const spans = this.translations.get(origin.file)?.il.spans;
    if (!spans) return { file: origin.file, line };
    return { file: origin.file, title: spanAt(spans, line)?.title };
  }

  /** The first line of a macro or include also gets the call itself, and what stands above that. */
  private remarksAbove(site: CodeLine, programLine: number): string[] {
    const own = this.commentsBefore(site);
    const call = outermost(site);
    const previous = this.program.lines[programLine - 1];
    if (call === site || (previous && outermost(previous) === call)) return own;
    return [...this.commentsBefore(call), this.lineOf(call.origin.file, call.line).trim(), ...own];
  }

  private commentsBefore({ origin, line }: Site): string[] {
    const comments: string[] = [];
    for (let above = line - 1; above > 0; above--) {
      const parts = splitLine(this.lineOf(origin.file, above));
      const isCode = parts.end > parts.start;
      if (isCode && (declaringWord(parts) ?? 'MACRO') === 'MACRO') break;
      if (!isCode && commentOf(parts)) comments.push(commentOf(parts));
    }
    return comments.reverse();
  }

  private lineOf(file: string, line: number): string {
    let lines = this.texts.get(file);
    if (!lines) {
      const source = this.program.files.find(({ path }) => path === file);
      const text = file && (source ?? this.readFile(file))?.text;
      this.texts.set(file, (lines = withLfLineEnds(text ?? '').split('\n')));
    }
    return lines[line - 1] ?? '';
  }
}
