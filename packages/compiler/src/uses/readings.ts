import { assembleFile } from '../assembler/assemble-file';
import type { Assembly } from '../assembler/assembly';
import { isSkipping } from '../assembler/conditionals';
import type { ObjectFile } from '../assembler/object-file';
import { assembleLine } from '../assembler/statements';
import type { Origin } from '../diagnostics/site';
import type { Declaration } from '../symbols/declaration';
import type { Scope } from '../symbols/scope';
import { declaringWord, splitLine } from '../syntax/line';
import { isCall } from './names-in-line';

/** One time that the assembler came by a line. A line of an include or a macro can have many. */
export interface Reading {
  origin: Origin;
  line: number;
  /** As it stands in the file. */
  written: string;
  /** With the arguments of the macro call put in. */
  text: string;
  scope: Scope;
  /** `dormant` is a line that was passed over: in a macro's definition, or a branch not taken. */
  role: 'code' | 'call' | 'arguments' | 'dormant';
  /** The line on which its statement begins. */
  firstLine: number;
}

/** Assembles files as a build does, and notes every line that is read. */
export class Readings {
  objects: ObjectFile[] = [];
  lines: Reading[] = [];
  /** Made up by the assembler for a line that it did not understand. */
  readonly guesses = new Set<Declaration>();

  readonly assemble: typeof assembleFile = (file, files, target, linesLeft) => {
    const result = assembleFile(file, files, target, linesLeft, this.takeLine);
    this.objects.push(result.object);
    return result;
  };

  /** A build reads a diagram twice, and links only the second reading. */
  keepOnly(objects: ObjectFile[]): void {
    const tables = new Set(objects.map(({ symbols }) => symbols));
    this.objects = [...objects];
    this.lines = this.lines.filter(({ scope }) => tables.has(scope.file));
  }

  private readonly takeLine = (assembly: Assembly, text: string): void => {
    const { frame } = assembly.reader;
    const { scope } = assembly.symbols;
    const { declarations } = assembly.output;
    const first = frame.position - 1;
    const declared = declarations.length;
    const line = splitLine(text);
    const role = isSkipping(assembly) ? 'dormant' : isCall(line) ? 'call' : 'code';
    try {
      assembleLine(assembly, text);
    } finally {
      // A statement can take the lines after it along.
      for (let index = first; index < frame.position; index++) {
        const written = frame.lines[index] ?? '';
        this.lines.push({
          origin: frame.origin,
          line: frame.firstLine + index,
          written,
          text: index === first ? text : (frame.call?.line(index) ?? written),
          scope,
          role: index === first ? role : role === 'call' ? 'arguments' : 'dormant',
          firstLine: frame.firstLine + first,
        });
      }
      const last = declarations[declared] && declarations.at(-1);
      if (last?.kind === 'symbol' && !last.origin.row && !declaringWord(line)) {
        this.guesses.add(last);
      }
    }
  };
}
