import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { InputError } from '../src';
import { fileText, startFile } from '../src/documents';
import { formatGraftec, type Graftec, parseGraftec, tidied } from '../src/graftec';

const RUNS = { seed: 8, numRuns: 200 };
const FILE = 'A.graftec';

const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });
const words = fc.string({ unit: 'binary', minLength: 1, maxLength: 8 }).map((text) => {
  return text.replace(/[\r\n]/g, '"');
});
const element = fc.record({
  kind: fc.constantFrom('initial', 'step', 'transition', 'transition'),
  name: maybe(words),
  number: maybe(fc.nat(5999)),
  scope: maybe(fc.constant('public')),
  comment: maybe(words),
  pageId: maybe(fc.constantFrom('outer', 'inner')),
  leadsBack: maybe(fc.constant(true)),
  next: fc.array(fc.nat(11), { maxLength: 5 }),
  code: fc.oneof(fc.constant(undefined), words, fc.array(words, { minLength: 1, maxLength: 3 })),
});

/** Any links at all, as an unfinished chart or a merge can leave them. */
const file = fc.array(element, { maxLength: 12, size: 'max' }).map((all): Graftec => {
  const elements = all.map(({ next, code, ...fields }, index) => {
    const id = `e${index}`;
    const items = [{ id: `c${index}`, at: { x: 1, y: 2 }, kind: 'comment', text: code }];
    return {
      ...fields,
      id,
      next: next.map((to) => `e${to}`),
      il: Array.isArray(code) ? code.join('\n') : undefined,
      fupla: typeof code === 'string' ? { id, name: '', items, wires: [] } : undefined,
    };
  });
  const pages = [
    { id: 'outer', name: 'Outer' },
    { id: 'inner', name: '', parentId: 'outer' },
  ];
  return { charts: [tidied({ id: 'main', name: 'Main', pages, elements })], definitions: [] };
});

function sorted({ charts: [chart] }: Graftec) {
  const byId = (a, b) => a.id.localeCompare(b.id);
  return { ...chart, pages: chart.pages.toSorted(byId), elements: chart.elements.toSorted(byId) };
}

it('reads back all that it wrote, with the priority of the alternatives', () => {
  const property = fc.property(file, (graftec) => {
    expect(sorted(parseGraftec(formatGraftec(graftec), FILE))).toEqual(sorted(graftec));
  });
  fc.assert(property, RUNS);
});

it('writes one text for a chart, in whatever order its parts are held', () => {
  const property = fc.property(file, (graftec) => {
    const charts = graftec.charts.map((chart) => {
      return { ...chart, elements: chart.elements.toReversed(), pages: chart.pages.toReversed() };
    });
    expect(formatGraftec({ ...graftec, charts })).toBe(formatGraftec(graftec));
  });
  fc.assert(property, RUNS);
});

it('comes out of a shared document as it went in', () => {
  const property = fc.property(file, (graftec) => {
    const [document, colleague] = [new Y.Doc(), new Y.Doc()];
    startFile(document, FILE, formatGraftec(graftec));
    Y.applyUpdate(colleague, Y.encodeStateAsUpdate(document));
    expect(fileText(colleague)).toBe(formatGraftec(graftec));
  });
  fc.assert(property, RUNS);
});

it('either refuses a text that has lost or doubled a line, or reads a chart that it can keep', () => {
  const property = fc.property(file, fc.nat(), fc.boolean(), (graftec, place, isDoubled) => {
    const lines = formatGraftec(graftec).split('\n');
    const index = place % lines.length;
    lines.splice(index, 1, ...(isDoubled ? [lines[index], lines[index]] : []));
    let read: Graftec;
    try {
      read = parseGraftec(lines.join('\n'), FILE);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return void expect(error.message).toContain(FILE);
    }
    expect(sorted(parseGraftec(formatGraftec(read), FILE))).toEqual(sorted(read));
  });
  fc.assert(property, RUNS);
});

const step = { id: 'a', kind: 'initial' };

it.each([
  [{ elements: [{ ...step, next: ['b'] }] }, 'In SB Main, "a" leads to "b", which is not there'],
  [{ elements: [{ ...step, next: ['a'] }] }, 'but steps and transitions alternate'],
  [{ elements: [step, step] }, 'The id "a" is used twice'],
  [{ elements: [{ ...step, il: 'SET O 32' }] }, 'blocks.0.elements.0.il'],
  [{ elements: [step], pages: [{ id: 'p', name: '', parentId: 'p' }] }, 'lies within itself'],
])('names the place and cause of damage', (fields, message) => {
  const text = JSON.stringify({ format: 1, blocks: [{ id: 'main', name: 'Main', ...fields }] });
  expect(() => parseGraftec(text, FILE)).toThrow(message);
});
