import fc from 'fast-check';
import { expect, it } from 'vitest';
import { errors, read, runCycles, write } from '../harness';
import { buildCharts, chart, startCharts } from './draw';
import { linksOf, part } from './random-links';

const INPUTS = 4;

/** The rules as plainly as they can be put: tokens on steps, moved by the transitions that are ready. */
class Model {
  active = new Set(['i']);
  runs = { i: 1 };

  constructor(private links) {}

  before = (id) => this.links.filter(([, to]) => to === id).map(([from]) => from);
  after = (id) => this.links.filter(([from]) => from === id).map(([, to]) => to);

  /** The active step that a ready transition has been found for gets to move. */
  firstReady(step, isReady) {
    return this.after(step).find(
      (each) => isReady(each) && this.before(each).every((other) => this.active.has(other)),
    );
  }

  fire(transition) {
    for (const step of this.before(transition)) this.active.delete(step);
    for (const step of this.after(transition)) {
      expect(this.active.has(step)).toBe(false);
      this.active.add(step);
      this.runs[step] = (this.runs[step] ?? 0) + 1;
    }
  }
}

it('a random well-formed chart builds, and moves as a plain model of the rules does', () => {
  const moves = fc.array(fc.nat(2 ** INPUTS - 1), { minLength: 60, maxLength: 60 });
  const property = fc.property(part, moves, (whole, moves) => {
    const links = linksOf(whole);
    const ids = [...new Set(links.flat())];
    const numberOf = (id) => ids.indexOf(id);
    // A transition uses up its permit, so that what happens does not depend on how far one call runs.
    const code = ids.map((id) => {
      const n = numberOf(id);
      return [id, id.startsWith('t') ? `STH I ${n % INPUTS}|ANH F ${n}|RES F ${n}` : `INC R ${n}`];
    });
    const charts = [
      chart(links.map((link) => link.join(' > ')).join(', '), Object.fromEntries(code)),
    ];
    expect(buildCharts(charts).diagnostics).toEqual([]);

    const [pcd, model] = [startCharts(charts), new Model(links)];
    const steps = ids.filter((id) => !id.startsWith('t'));
    for (const [round, inputs] of moves.entries()) {
      const step = [...model.active][round % model.active.size];
      const permitted = model.after(step);
      const ready = model.firstReady(step, (id) => (inputs >> (numberOf(id) % INPUTS)) & 1);
      const permit = (value) => {
        for (const id of permitted) write(pcd, { [`F${numberOf(id)}`]: value });
      };
      for (let bit = 0; bit < INPUTS; bit++) write(pcd, { [`I${bit}`]: (inputs >> bit) & 1 });
      permit(1);
      runCycles(pcd);
      permit(0);
      if (ready) model.fire(ready);
      expect(read(pcd, steps.map((id) => `R${numberOf(id)}`).join(' '))).toEqual(
        steps.map((id) => model.runs[id] ?? 0),
      );
    }
    expect(errors(pcd)).toEqual([]);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

it('a chart with a random link added either is refused, or never has a step active twice', () => {
  const picks = fc.array(fc.nat(), { minLength: 200, maxLength: 200 });
  let accepted = 0;
  const property = fc.property(part, fc.nat(), fc.nat(), picks, (whole, from, to, picks) => {
    const links = linksOf(whole);
    const steps = [...new Set(links.flat())].filter((id) => !id.startsWith('t'));
    links.push([steps[from % steps.length], 'tnew'], ['tnew', steps[to % steps.length]]);
    if (!buildCharts([chart(links.map((link) => link.join(' > ')).join(', '))]).ok) return;

    accepted++;
    const model = new Model(links);
    for (const pick of picks) {
      const enabled = [...model.active]
        .flatMap(model.after)
        .filter((each) => model.before(each).every((step) => model.active.has(step)));
      expect(enabled).not.toEqual([]);
      model.fire(enabled[pick % enabled.length]);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 80 });
  expect(accepted).toBeGreaterThan(20);
});
