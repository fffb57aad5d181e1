import { type Element, isStep, type Structure } from '@pcd/model/graftec';
import type { MessageCode } from '../diagnostics/messages';
import { MAX_BRANCHES } from '../image';
import { statementsIn } from './il-code';
import { type SectionFault, Sections } from './sections';

export interface ChartFault {
  element: Element;
  code: MessageCode;
  message: string;
}

/** What is wrong with how the steps and transitions are linked. */
export function faultsOf(structure: Structure): ChartFault[] {
  const faults = Sections.of(structure).faults.map((fault) => worded(fault, structure));
  const reached = new Set(structure.initialSteps);
  for (const element of reached) for (const next of structure.after(element)) reached.add(next);

  for (const element of structure.elements) {
    const add = (code: MessageCode, message: string): void =>
      void faults.push({ element, code, message });
    const { length } = element.next;
    // What follows from an unreachable element is no fault of its own.
    const follows = structure.before(element).some((each) => structure.isForward(each, element));
    if (reached.size > 0 && !reached.has(element) && !follows) {
      add('unreachable-step', 'No way leads here from an initial step.');
    }
    if (length === 0) add('open-end', `No ${isStep(element) ? 'transition' : 'step'} follows.`);
    if (isStep(element) && length > MAX_BRANCHES) {
      add('too-many-branches', `It has ${length} alternatives, but ${MAX_BRANCHES} is the most.`);
    }
  }
  return faults;
}

export function deadAlternatives(structure: Structure): ChartFault[] {
  return structure.elements.filter(isStep).flatMap((step) => deadAfter(step, structure));
}

function deadAfter(step: Element, structure: Structure): ChartFault[] {
  const alternatives = structure.after(step);
  // A join still waits for its other steps.
  const open = alternatives.find((each) => isEmpty(each) && structure.before(each).length === 1);
  if (!open) return [];
  const message = `This alternative is never taken: ${structure.titleOf(open)}, to its left, has no code and always passes.`;
  return alternatives
    .slice(alternatives.indexOf(open) + 1)
    .map((element) => ({ element, code: 'dead-alternative', message }));
}

function isEmpty({ il = '', fupla }: Element): boolean {
  const items = fupla?.items ?? [];
  return statementsIn(il).length === 0 && items.every(({ kind }) => kind === 'comment');
}

function worded({ kind, element, others }: SectionFault, structure: Structure): ChartFault {
  const names = others.map((other) => structure.titleOf(other)).join(' and ');
  if (kind === 'too-wide') {
    const message = `More than ${MAX_BRANCHES} parallel branches could be active from here.`;
    return { element, code: 'too-many-branches', message };
  }
  if (kind === 'dead-join') {
    const message = `This join can never fire: it waits in vain for ${names}${others.length > 1 ? ' to be active together' : ''}.`;
    return { element, code: 'dead-join', message };
  }
  const message = isStep(element)
    ? `${names} lead here, but from different parallel sections.`
    : `The way to ${names} leads into or out of a parallel section.`;
  return { element, code: 'parallel-jump', message };
}
