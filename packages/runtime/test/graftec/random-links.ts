import fc from 'fast-check';

/** From a step to a step. */
export const { part } = fc.letrec((tie) => ({
  part: fc.oneof({ maxDepth: 3 }, fc.constant({ kind: 'step' }), tie('compound'), tie('compound')),
  compound: fc.record({
    kind: fc.constantFrom('sequence', 'alternative', 'parallel', 'repeat', 'jump'),
    parts: fc.array(tie('part'), { minLength: 2, maxLength: 3 }),
  }),
}));

/** The links of a closed chart around the part. */
export function linksOf(whole): [string, string][] {
  const links = [];
  let count = 0;
  const fresh = (kind) => `${kind}${count++}`;
  const through = (from, to) => {
    const transition = fresh('t');
    links.push(...from.map((id) => [id, transition]), ...to.map((id) => [transition, id]));
  };
  function place({ kind, parts }) {
    const first = fresh('s');
    if (kind === 'step') return [first, first];
    const [last, inner] = [fresh('s'), parts.map(place)];
    if (kind === 'parallel') {
      through(
        [first],
        inner.map(([start]) => start),
      );
      through(
        inner.map(([, end]) => end),
        [last],
      );
    } else if (kind === 'alternative') {
      for (const [start, end] of inner) {
        through([first], [start]);
        through([end], [last]);
      }
    } else {
      const ends = [first, ...inner.flat(), last];
      for (let at = 0; at < ends.length; at += 2) through([ends[at]], [ends[at + 1]]);
      if (kind === 'repeat') through([ends.at(-2)], [first]);
      if (kind === 'jump') through([first], [last]);
    }
    return [first, last];
  }
  const [first, last] = place(whole);
  through(['i'], [first]);
  through([last], ['i']);
  return links;
}
