import type { CodeSource } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { type Cuts, type Stretch, type Target, translateStretch } from './stretch';

export const CUT_EVERYWHERE: Cuts = { before: () => true, after: () => true };

/** A program as JavaScript. Each stretch is translated when it is first reached. */
export class Translation implements CodeSource {
  private readonly stretches: (Stretch | undefined)[];

  constructor(
    private readonly target: Target,
    private readonly cuts: Cuts,
  ) {
    this.stretches = new Array<Stretch | undefined>(target.program.image.code.opcodes.length);
  }

  fetch({ line }: Task): Stretch {
    return (this.stretches[line] ??= translateStretch(line, this.target, this.cuts));
  }
}
