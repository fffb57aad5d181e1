import { FBOXES, rowsOf, shapeOf } from '@pcd/compiler/fupla';
import { encodeMotorola, statements } from '@pcd/compiler/image';
import { SPELLINGS } from '@pcd/compiler/instructions';
import { definitionSchema } from '@pcd/model/fupla';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errors } from '../../harness';
import { HIGHEST, LOWEST, Rig, SKIP } from './rig';

const VARIANTS = FBOXES.flatMap((type) => {
  const sizes = new Set([type.stretch?.min ?? 0, type.stretch?.max ?? 0]);
  return [...sizes].map((size) => ({ id: type.id, type, size }));
});

const INTEGERS = [LOWEST, LOWEST + 1, -500_001, -1, 0, 1, 2, 3, 10, 999, 46_341, 500_000, HIGHEST];
const FLOATS = [-9.22e18, -3e9, -1, -1e-19, 0, 1e-19, 0.5, 1, 43.6, 2 ** 31, 9.22e18];

/** Mostly extremes. A float can be any 32 bits, as a register can be written from outside. */
const WORD: Record<string, fc.Arbitrary<number>> = {
  bit: fc.constantFrom(0, 1),
  integer: fc.oneof(fc.constantFrom(...INTEGERS), fc.constantFrom(...INTEGERS), fc.integer()),
  float: fc.oneof(fc.constantFrom(...FLOATS.map((each) => encodeMotorola(each) | 0)), fc.integer()),
};

/** Drawn once for all FBoxes. A null leaves a value as it is, so that times can run out. */
const WORDS = Object.fromEntries(
  Object.entries(WORD).map(([type, word], seed) => [
    type,
    fc.sample(fc.option(word, { freq: 3 }), { seed, numRuns: 4999 }),
  ]),
);
const EVENTS = fc.sample(fc.nat(20), { seed: 5, numRuns: 200 });

function codeOf({ type, size }) {
  const { adjust } = shapeOf(type, size);
  const constants = Object.fromEntries(adjust.map(({ id, max }) => [id, max]));
  return type.code({ rows: rowsOf(size), constants });
}

/** The example's fields, with the last one repeated for each further row. */
function setupOf({ type, size }) {
  const { operands = {}, values = {}, il } = type.example;
  const shape = shapeOf(type, size);
  const fields = shape.operands.map(({ id }) => [
    id,
    operands[id] ?? Object.values(operands).at(-1),
  ]);
  const constants = shape.adjust.filter(({ id, constant }) => constant && id in values);
  const setup = {
    size,
    il,
    cycle: 1000,
    operands: Object.fromEntries(fields),
    values: Object.fromEntries(constants.map(({ id }) => [id, values[id]])),
  };
  if (type.id !== 'block.call-fb') return setup;
  return {
    ...setup,
    il: ['Double PEQU FB', 'FB Double', ...rowsOf(size).map((row) => `CMP =${row}|K 0`), 'EFB'],
  };
}

describe('the library', () => {
  it('has at least 120 FBoxes, each with an id, a name and a summary of its own', () => {
    expect(FBOXES.length).toBeGreaterThanOrEqual(120);
    for (const key of ['id', 'name']) {
      expect(new Set(FBOXES.map((type) => type[key])).size).toBe(FBOXES.length);
    }
    const jobs = FBOXES.map(
      (type) =>
        codeOf({ type, size: 2 }) + JSON.stringify([type.inputs, type.outputs, type.operands]),
    );
    expect(
      FBOXES.filter((_, index) => jobs.indexOf(jobs[index]) < index).map(({ id }) => id),
    ).toEqual([]);
  });

  it('uses an instruction for which there is no evidence only in these FBoxes', () => {
    const exceptions = VARIANTS.flatMap((variant) =>
      [...codeOf(variant).matchAll(/^\s*(?:\w+:\s*)?([A-Z]+)\b/gm)]
        .filter(
          ([, word]) =>
            !['behaviour', 'operands'].includes(SPELLINGS.get(word).instruction.evidence),
        )
        .map(([, word]) => `${variant.id}: ${word}`),
    );
    expect([...new Set(exceptions)]).toEqual([
      'float.square-root: FSQR',
      'float.exponential: FEXP',
      'float.sine: FSIN',
      'float.cosine: FCOS',
      'float.arc-tangent: FATAN',
      'block.restart-sb: RSB',
      'system.diagnostics: DIAG',
    ]);
  });
});

describe.each(VARIANTS)('$id at size $size', (variant) => {
  const { type, size } = variant;
  const { inputs, outputs, adjust, operands, variables } = shapeOf(type, size);

  it('is a sound definition', () => {
    // These two belong to the built-in library, and are never stored.
    const { example, newRow, ...definition } = type;
    const code = codeOf(variant);
    const constantsOf = (lowest?: string) =>
      Object.fromEntries(adjust.map(({ id, min, max }) => [id, id === lowest ? min : max]));
    const textOf = (part, lowest?: string) =>
      typeof part === 'function'
        ? part({ rows: rowsOf(size), constants: constantsOf(lowest) })
        : part;
    const choosesCode = (id: string) =>
      [type.code, type.startCode].some((part) => textOf(part, id) !== textOf(part));
    definitionSchema.parse({ ...definition, code, startCode: textOf(type.startCode) });
    expect(type.help && example.about).toBeTruthy();

    const labels = [...code.matchAll(/(\w+):/g)].map(([, label]) => label);
    const ids = [inputs, outputs, adjust, operands, variables].flat().map(({ id }) => id);
    const names = [...ids, ...labels, 'elapsed'].map((name) => name.toUpperCase());
    expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
    expect(
      ids.filter(
        (id) => !new RegExp(`\\b${id}\\b`).test(code) && !/^tmp\d$/.test(id) && !choosesCode(id),
      ),
    ).toEqual([]);
    expect(adjust.filter(({ min, initial, max }) => initial < min || initial > max)).toEqual([]);
    if (type.lamp)
      expect([...outputs, ...variables].find(({ id }) => id === type.lamp).type).toBe('bit');
  });

  it('builds cleanly, takes any value without an error, and is unmoved by scratch space', () => {
    const rig = new Rig(type.id, setupOf(variant));
    const { pcd, build } = rig;
    const isExampleInput = (message: string) => /\b[RF] \d{1,3} is read, but never/.test(message);
    const messages = build.diagnostics.map(({ message }) => message);
    expect(messages.filter((message) => !isExampleInput(message)).join()).toBe('');
    // A page's condition must be able to jump over it.
    expect([...statements(build.image.code)].at(-1).line).toBeLessThan(1700);

    const shown = [
      ...variables.filter(({ label }) => label),
      ...outputs.filter(({ kept }) => kept),
    ];
    const written = [...inputs, ...adjust.filter(({ constant }) => !constant), ...shown];
    let drawn = 0;
    const draw = (type = 'integer') => WORDS[type][drawn++ % WORDS[type].length];
    const moves = EVENTS.map((event) => [event, ...written.map(({ type }) => draw(type))]);
    const { scratch } = rig;
    const wires = outputs.filter(({ kept }) => !kept).map(({ id }) => rig.own(id));
    expect(scratch).toEqual(expect.arrayContaining(wires));

    const play = (garbage: number) => {
      rig.renew();
      const seen = moves.map(([event, ...words]) => {
        words.forEach((word, index) => {
          const { id, kept } = written[index];
          const isRare = kept && event > 2;
          if (word !== null && !isRare)
            rig.poke(index < inputs.length ? rig.placeOf(id) : rig.own(id), word);
        });
        for (const place of scratch) rig.poke(place, place.medium === 'F' ? garbage & 1 : garbage);
        if (event === 19) rig.coldStart();
        if (event === 20) rig.skip(70);
        rig.run({ [SKIP]: 0 });
        return outputs.map(({ id }) => rig.get(id)).join();
      });
      expect(errors(pcd).join()).toBe('');
      return seen;
    };
    expect(play(HIGHEST).join('\n')).toBe(play(LOWEST).join('\n'));
  });
});
