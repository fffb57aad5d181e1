import { type ExampleStep, FBOXES, type FBoxExample, shapeOf } from '@pcd/compiler/fupla';
import { END_OF_TRANSITION } from '@pcd/compiler/graftec';
import { decodeMotorola, encodeMotorola, statements } from '@pcd/compiler/image';
import { parseAddress } from '@pcd/model';
import { expect, onTestFinished } from 'vitest';
import { VirtualPcd } from '../../../src';
import { chart, goodCharts } from '../../graftec/draw';
import { errors, MS, runCycles, type Values, wait } from '../../harness';
import { block, goodBuild, page } from '../draw';

export const HIGHEST = 2 ** 31 - 1;
export const LOWEST = -(2 ** 31);

export interface Setup extends Omit<FBoxExample, 'about' | 'steps'> {
  /** In milliseconds. */
  cycle?: number;
}

/** The page runs while this flag is 0, and the pins are wired to addresses above it. */
export const SKIP = 'F 1000';

export function typeOf(id: string) {
  const type = FBOXES.find((each) => each.id === id);
  if (!type) throw new Error(`There is no FBox ${id}.`);
  return type;
}

/** One FBox on a virtual PCD, with every pin wired. An optional input starts as if it were not. */
export class Rig {
  readonly pcd;
  readonly shape;
  readonly build;
  private readonly signals;
  private readonly places = new Map<string, { medium; number: number; type?: string }>();

  constructor(id: string, { size, values, operands = {}, il = [], clock, cycle = 10 }: Setup = {}) {
    this.shape = shapeOf(typeOf(id), size);
    const { inputs, outputs, adjust, variables } = this.shape;
    const wiring = [...inputs, ...outputs].map(({ id, type }, index) => {
      const [medium, number] = [type === 'bit' ? 'F' : 'R', 1001 + index];
      this.places.set(id, { medium, number, type });
      const text = `${medium} ${number}`;
      return index < inputs.length ? `${text} > box.${id}` : `box.${id} > ${text}`;
    });
    const fields = Object.entries(operands).map(([id, text]) => [id, { text }]);
    const box = { type: id, name: 'Box', size, values, operands: Object.fromEntries(fields) };
    const drawn = page({ box }, wiring, { condition: { text: 'Runs' } });
    const gate = ['Runs PEQU F 999', 'COB 0', '0', `STL ${SKIP}`, 'OUT Runs', 'ECOB'];
    const fed = [SKIP, ...wiring.slice(0, inputs.length)].map(
      (text, index) => `Fed${index} EQU ${text.split(' > ')[0]} := 0`,
    );
    const extras = { il: [...fed, ...gate, ...il].join('|') };
    this.build =
      id === END_OF_TRANSITION
        ? goodCharts([chart('i0 > t0 > s1 > t1 > i0', { t0: drawn, s1: 'INC R 0' })], extras)
        : goodBuild([block([drawn], { number: 1 })], extras);

    [this.signals] = Object.values(this.build.reports.signals());
    for (const { id, type } of [...adjust, ...variables]) {
      const signal = this.own(id);
      if (typeof signal === 'object') this.places.set(id, { ...signal, type });
    }
    this.pcd = new VirtualPcd({ cycleTime: cycle * MS });
    this.pcd.load(this.build.image);
    this.pcd.run();
    if (clock) this.setClock(clock);
    this.set(Object.fromEntries(inputs.map(({ id, unwired = 0 }) => [id, unwired])));
  }

  /** The FBox's own address for a member, as against that of a connector. */
  own(id: string) {
    return this.signals[`box.${id}`];
  }

  /** Scratch space and wires: the dynamic addresses in use that the address table does not hold. */
  get scratch() {
    const { addresses, image } = this.build;
    const isLasting = ({ type, value }) =>
      addresses.entries.some(
        (each) => each.type === type && value >= each.address && value < each.address + each.size,
      );
    const used = [...statements(image.code)]
      .flatMap(({ operands }) => operands)
      .filter(({ type, value }) => (type === 'F' || type === 'R') && value >= 2000);
    return [...new Map(used.map((each) => [each.type + each.value, each])).values()]
      .filter((each) => !isLasting(each))
      .map(({ type, value }) => ({ medium: type, number: value }));
  }

  poke({ medium, number }, word: number) {
    this.pcd.write(medium, number, word);
  }

  /** As if it came from the factory, with the same program. */
  renew() {
    this.pcd.renew({ cycleTime: this.pcd.cycleTime });
    this.pcd.run();
  }

  setClock(text: string) {
    const [year, month, day, hour, minute, second = 0] = text.split(/\D/).map(Number);
    expect(this.pcd.setClock({ year, month, day, hour, minute, second })).toBe(true);
    return this;
  }

  set(values: Values = {}) {
    for (const [name, value] of Object.entries(values)) {
      const { medium, number, type } = this.placeOf(name);
      this.pcd.write(medium, number, type === 'float' ? encodeMotorola(value) | 0 : value);
    }
    return this;
  }

  get(name = 'out') {
    const { medium, number, type } = this.placeOf(name);
    const word = this.pcd.read(medium, number);
    return type === 'float' ? decodeMotorola(word) : word;
  }

  /** Reads names that are separated by spaces. */
  read(names: string) {
    return names.split(' ').map((name) => this.get(name));
  }

  /** Sets the values, and runs one cycle or for so many seconds. */
  run(values?: Values, seconds?: number) {
    this.set(values);
    if (seconds === undefined) runCycles(this.pcd);
    else wait(this.pcd, Math.round(seconds * 1000) * MS);
    return this;
  }

  /** Lets time pass in which the FBox is not called. */
  skip(seconds: number) {
    return this.run({ [SKIP]: 1 }, seconds).set({ [SKIP]: 0 });
  }

  coldStart() {
    this.pcd.restart('cold');
    this.pcd.run();
    return this;
  }

  /** An output at each of so many cycles, as one text. */
  trace(cycles: number, name = 'out') {
    return Array.from({ length: cycles }, () => this.run().get(name)).join('');
  }

  /** Gives one bit input the digits of a text, a cycle each, and gives an output's likewise. */
  play(input: string, digits: string, output = 'out') {
    return [...digits].map((digit) => this.run({ [input]: Number(digit) }).get(output)).join('');
  }

  check(steps: ExampleStep[]) {
    steps.forEach(({ set, wait, expect: wanted = {} }, index) => {
      this.run(set, wait);
      for (const [name, value] of Object.entries(wanted)) {
        const found = expect(this.get(name), `${name} at step ${index + 1}`);
        if (this.placeOf(name).type === 'float') found.toBeCloseTo(value, 4);
        else found.toBe(value);
      }
    });
    return this;
  }

  placeOf(name: string) {
    const symbol = () => this.build.symbols.find((each) => each.name === name);
    const place = this.places.get(name) ?? parseAddress(name);
    if (place) return place;
    if (!symbol()) throw new Error(`${this.shape.type.id} has no ${name}.`);
    return { medium: symbol().type, number: symbol().address };
  }
}

/** Also fails the test if the controller has had an error by its end. */
export function rig(id: string, setup?: Setup) {
  const made = new Rig(id, setup);
  onTestFinished(() => expect(errors(made.pcd)).toEqual([]));
  return made;
}

/** A cycle of one tenth of a second, so that each digit of a trace is one unit of Fupla's time. */
export function slowRig(id: string, setup?: Setup) {
  return rig(id, { cycle: 100, ...setup });
}
