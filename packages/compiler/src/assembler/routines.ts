import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { CLOSER, isElement, type Opener } from '../image/blocks';
import type { SymbolTable } from '../symbols/scope';
import type { Assembly } from './assembly';
import type { Routine } from './object-file';

interface OpenRoutine {
  routine: Routine;
  names: SymbolTable;
  closer: string;
}

/** Keeps track of the blocks, Graftec elements and segments that are open. */
export class Routines {
  private readonly open: OpenRoutine[] = [];
  /** A file's segments for one block share their labels. */
  private readonly segmentNames = new Map<number | undefined, SymbolTable>();
  /** Takes code that stands outside a block, which is so reported once and not line by line. */
  private stray: Routine | undefined;

  constructor(private readonly assembly: Assembly) {}

  get current(): Routine | undefined {
    return this.open.at(-1)?.routine;
  }

  /** The routine that a line of code belongs to. */
  forCode(site: Site): Routine {
    const { current } = this;
    if (current && current.type !== 'SB') return current;
    if (!this.stray) {
      const where = current ? 'outside the steps and transitions of its SB' : 'outside any block';
      this.assembly.reporter.report('outside-block', site, `This code stands ${where}.`);
      this.stray = newRoutine('PB', '', site);
    }
    return this.stray;
  }

  openBlock(type: Opener, title: string, site: Site): Routine {
    const { output, reporter } = this.assembly;
    const routine = newRoutine(type, title, site);
    const sb = isElement(type) && this.open[0]?.routine.type === 'SB' && this.open[0].routine;
    if (isElement(type) && !sb) {
      reporter.report('outside-block', site, `${title} stands outside any SB.`, {
        suggestion: 'Put steps and transitions between SB and ESB.',
      });
    } else {
      this.closeDownTo(sb ? 1 : 0);
      (sb ? sb.elements : output.blocks).push(routine);
    }
    this.push({ routine, names: new Map(), closer: CLOSER[type] });
    return routine;
  }

  openSegment(directive: string, xob: number | undefined, site: Site): void {
    const routine = newRoutine(xob === undefined ? 'COB' : 'XOB', directive, site);
    const names: SymbolTable = this.segmentNames.get(xob) ?? new Map();
    this.segmentNames.set(xob, names);
    this.assembly.output.segments.push({ routine, xob });
    const closer = `$END${directive.slice(1)}`;
    const same = this.open.findIndex((open) => open.closer === closer);
    if (same >= 0) this.closeDownTo(same);
    this.push({ routine, names, closer });
  }

  /** Gives the routine that a closing instruction or directive ends, if any. */
  close(closer: string): Routine | undefined {
    const index = this.open.findLastIndex((open) => open.closer === closer);
    const closed = this.open[index] ?? this.open.at(-1);
    if (!closed || (index < 0 && (closer.startsWith('$') || closed.closer.startsWith('$')))) {
      if (!this.stray) throw new SourceError('unbalanced', `${closer} has nothing to end.`);
      this.stray = undefined;
      return undefined;
    }
    if (index < 0 && this.stray) {
      this.stray = undefined;
      return undefined;
    }
    if (index >= 0) this.closeDownTo(index + 1);
    this.open.pop();
    this.moved();
    if (index >= 0) return closed.routine;
    closed.routine.damaged = true;
    throw new SourceError('unbalanced', `${closed.routine.title} cannot end with ${closer}.`, {
      suggestion: `Write ${closed.closer}.`,
    });
  }

  finish(): void {
    this.closeDownTo(0);
  }

  private push(open: OpenRoutine): void {
    this.open.push(open);
    this.moved();
  }

  private closeDownTo(depth: number): void {
    for (const { routine, closer } of this.open.splice(depth)) {
      routine.damaged = true;
      if (this.assembly.output.incomplete) continue;
      this.assembly.reporter.report(
        'unbalanced',
        routine.site,
        `${routine.title} has no ${closer}.`,
        {
          suggestion: `End it with ${closer} before the next block or the end of the file.`,
        },
      );
    }
  }

  private moved(): void {
    this.stray = undefined;
    this.assembly.symbols.moveTo(this.current, this.open.map(({ names }) => names).reverse());
  }
}

function newRoutine(type: Opener, title: string, site: Site): Routine {
  return { type, title, site, lines: [], elements: [], damaged: false };
}
