import { MARK_MASK, Sections } from '@pcd/compiler/graftec';
import type { Element, Structure } from '@pcd/model/graftec';

/** The clock is read in another telegram than a mark, so a mark may be this many tenths ahead of it. */
const MOST_AHEAD = 600;

/** What a step noted when it last ran. */
export interface StepMark {
  step: Element;
  /** 0 if it has not run since the cold start. */
  turn: number;
  since: number;
}

export interface StepRun {
  step: Element;
  /** In tenths of a second. */
  age: number;
  isActive: boolean;
}

/** The steps that have run, the latest first. One is active while only parallel ones have run since. */
export function stepRuns(structure: Structure, marks: StepMark[], now: number): StepRun[] {
  const sections = Sections.of(structure);
  // A fast chart takes its turns round within days, so they only order what ran in the same tenth.
  const runs = marks
    .filter(({ turn }) => turn !== 0)
    .map(({ step, turn, since }) => ({ step, turn, age: ageOf(since, now) }))
    .sort((a, b) => a.age - b.age || ((b.turn - a.turn) << 2) >> 2);

  return runs.map(({ step, age }, index) => {
    let isActive = true;
    // Backwards, because the step that took over mostly ran next.
    for (let later = index - 1; isActive && later >= 0; later--) {
      isActive = sections.areParallel(step, runs[later]?.step ?? step);
    }
    return { step, age: Math.max(0, age), isActive };
  });
}

function ageOf(since: number, now: number): number {
  return ((now - since + MOST_AHEAD) & MARK_MASK) - MOST_AHEAD;
}
