import type { Element, Structure } from '@pcd/model/graftec';
import type { ChartNode } from './nodes';

/** A node while it is being placed. */
export interface Slot {
  node: ChartNode;
  index: number;
  column: number;
  /** The last column of all that can be reached only through this node. */
  right: number;
  exits: Link[];
  /** Those that come down to it. All others are shown as jumps. */
  entries: Link[];
}

export interface Link {
  from: Element;
  to: Element;
  source: Slot;
  /** Set if the link goes down, and stays in the view. */
  target: Slot | undefined;
  /** The column in which it leaves its source. */
  lane: number;
}

/**
 * Gives each branch as many columns as it needs, from left to right. Where branches meet, the chart
 * goes on below the leftmost. In the result, each slot comes after all that lead down to it.
 */
export function inColumns(structure: Structure, nodes: ChartNode[]): Slot[] {
  const slots = linked(structure, nodes);
  const meetings = meetingsBelow(slots);
  const placed: Slot[] = [];

  function* place(slot: Slot, column: number): Descent {
    placed.push(slot);
    slot.column = slot.right = column;
    for (const [index, link] of slot.exits.entries()) {
      link.lane = slot.right = index === 0 ? column : slot.right + 1;
      if (link.target?.entries.length !== 1) continue;
      yield place(link.target, link.lane);
      slot.right = link.target.right;
    }
    for (const meeting of meetings.get(slot) ?? []) {
      yield placeMeeting(meeting);
      slot.right = Math.max(slot.right, meeting.right);
    }
  }
  const placeMeeting = (slot: Slot): Descent =>
    place(slot, Math.min(...slot.entries.map(({ lane }) => lane)));

  // Several initial steps may meet again, so what nothing leads to comes after that.
  const tops = slots.filter(({ entries }) => entries.length === 0);
  let free = 0;
  const take = (slot: Slot): void => {
    descend(slot.entries.length > 0 ? placeMeeting(slot) : place(slot, free));
    free = Math.max(free, slot.right + 1);
  };
  [...tops, ...(meetings.get(undefined) ?? [])].sort((a, b) => a.index - b.index).forEach(take);
  return placed;
}

function linked(structure: Structure, nodes: ChartNode[]): Slot[] {
  const slots = nodes.map((node, index): Slot => {
    return { node, index, column: 0, right: 0, exits: [], entries: [] };
  });
  const slotOf = new Map(slots.flatMap((slot) => slot.node.members.map((each) => [each, slot])));
  for (const source of slots) {
    const { members, last } = source.node;
    for (const from of [last, ...members.filter((member) => member !== last)]) {
      for (const to of structure.after(from)) {
        const slot = slotOf.get(to);
        // Where parallel branches end in a page, one line stands for them all.
        if (slot === source || source.exits.some((link) => link.to === to)) continue;
        const goesDown = slot && slot.index > source.index && !from.leadsBack;
        const link = { from, to, source, target: goesDown ? slot : undefined, lane: 0 };
        source.exits.push(link);
        link.target?.entries.push(link);
      }
    }
  }
  return slots;
}

/** For each slot, those at which the branches meet that have parted there. */
function meetingsBelow(slots: Slot[]): Map<Slot | undefined, Slot[]> {
  const above = new Map<Slot, Slot | undefined>();
  const parting = (a: Slot | undefined, b: Slot | undefined): Slot | undefined => {
    while (a && b && a !== b) [a, b] = a.index > b.index ? [above.get(a), b] : [a, above.get(b)];
    return a === b ? a : undefined;
  };
  const meetings = new Map<Slot | undefined, Slot[]>();
  for (const slot of slots) {
    const sources = slot.entries.map(({ source }) => source);
    const fork = sources.reduce(parting, sources[0]);
    above.set(slot, fork);
    if (sources.length > 1 && !meetings.get(fork)?.push(slot)) meetings.set(fork, [slot]);
  }
  return meetings;
}

/** A recursion whose calls are yielded, because a sequence can be too long for the stack. */
type Descent = Generator<Descent, void, void>;

function descend(start: Descent): void {
  const calls = [start];
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    const { value } = call.next();
    if (value) calls.push(value);
    else calls.pop();
  }
}
