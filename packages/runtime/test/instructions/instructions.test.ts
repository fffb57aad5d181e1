import { statements } from '@pcd/compiler/image';
import { INSTRUCTIONS } from '@pcd/compiler/instructions';
import { describe, expect, test } from 'vitest';
import { ERRORS } from '../../src/cpu/xob-causes';
import { MEANINGS } from '../../src/instructions';
import { build, cob, linesOf, onEveryInstruction, read, runCycles, start, write } from '../harness';
import { BIT_LOGIC } from './bit-logic';
import { type Case, SET_N_AND_E } from './case';
import { FLOATING_POINT } from './floating-point';
import { FLOW, SYSTEM } from './flow';
import { INDEX_REGISTER, INTEGER } from './integer';
import { DATA_TRANSFER, MOVING } from './moving';

const FAMILIES = {
  BIT_LOGIC,
  MOVING,
  DATA_TRANSFER,
  INDEX_REGISTER,
  INTEGER,
  FLOATING_POINT,
  FLOW,
  SYSTEM,
};
const SIMULATED = INSTRUCTIONS.filter(({ simulated }) => simulated).map(({ mnemonic }) => mnemonic);

function program([il, , , blocks = '']: Case) {
  return `${cob(il)} ${blocks}`;
}

/** Runs up to the end of COB 0, and reads what the case asks about. */
function observe(testCase: Case, stepping: boolean) {
  const [il, before, after] = testCase;
  const pcd = write(start(program(testCase)), before);
  const end = { line: linesOf(pcd, 'ECOB')[0]! };
  pcd.setBreakpoints([end, ...(stepping ? onEveryInstruction(pcd) : [])]);
  runCycles(pcd, 2);
  expect(pcd.stopReason).toBe(end);

  const { accu, index, zero, positive, negative, error } = pcd.position!;
  const flags = [zero && 'Z', positive && 'P', negative && 'N', error && 'E'].filter(Boolean);
  const state: Record<string, unknown> = { accu: Number(accu), index, flags: flags.join('') };
  const lastError = pcd.history.at(-1)?.reason;
  const xob = Object.keys(ERRORS)
    .map(Number)
    .find((number) => ERRORS[number] === lastError);
  const asked = Object.keys(after).filter((key) => key !== 'xob');
  return {
    ...Object.fromEntries(asked.map((key) => [key, state[key] ?? read(pcd, key)[0]])),
    xob: il.startsWith(SET_N_AND_E) && xob === 13 ? undefined : xob,
  };
}

describe.each(Object.entries(FAMILIES))('%s', (_, cases) => {
  for (const testCase of cases) {
    const [il, before, after] = testCase;
    test(`${il.replace(SET_N_AND_E, '')} with ${JSON.stringify(before)}`, () => {
      expect(observe(testCase, false)).toEqual(after);
      expect(observe(testCase, true)).toEqual(after);
    });
  }
});

test('the instructions that have a meaning are those that the table calls simulated', () => {
  expect(Object.keys(MEANINGS).sort()).toEqual(SIMULATED.toSorted());
});

test('every simulated instruction stands in a case', () => {
  const tested = new Set(
    Object.values(FAMILIES)
      .flat()
      .flatMap((testCase) => [...statements(build(program(testCase)).image.code)])
      .map(({ instruction }) => instruction.mnemonic),
  );
  expect(SIMULATED.filter((mnemonic) => !tested.has(mnemonic))).toEqual([]);
});
