import type { Element } from '@pcd/model/graftec';
import type { ChartLayout, PlacedNode } from './layout';
import { type Sequence, sequenceOf } from './sequence';

/** The ids of the node where selecting began, and of the one where it is now. */
export type Ends = readonly [anchor: string, head: string];

export interface ChartSelection {
  ends: Ends;
  head: PlacedNode;
  nodes: PlacedNode[];
  sequence: Sequence;
  /** Set if it is just one, and no page. */
  element: Element | undefined;
}

/** Nothing if the ends are gone, or are not those of a sequence. */
export function selectionBetween(layout: ChartLayout, ends: Ends): ChartSelection | undefined {
  const { structure, shownIn } = layout;
  const [anchor, head] = ends.map((id) => layout.nodes.get(id));
  if (!anchor || !head) return undefined;
  const [upper, lower] = structure.isForward(head.first, anchor.first)
    ? [head, anchor]
    : [anchor, head];
  const between =
    anchor === head ? head.members : sequenceOf(structure, upper.first, lower.last)?.elements;
  if (!between) return undefined;

  // A page is selected whole, and what a branch leads to outside this page is not.
  const nodes = [...new Set(between.flatMap(({ id }) => shownIn.get(id) ?? []))];
  const { first } = upper;
  const { last } = lower;
  const inner = nodes
    .flatMap(({ members }) => members)
    .filter((each) => each !== first && each !== last);
  const sequence = { first, last, elements: [...new Set([first, ...inner, last])] };
  return {
    ends,
    head,
    nodes,
    sequence,
    element: anchor === head && !head.page ? first : undefined,
  };
}
