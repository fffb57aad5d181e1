import type { Action, Breakpoint, Condition, Reading } from '@pcd/link';
import { encodeMotorola } from '@pcd/compiler/image';
import { formatAddress, parseAddress } from '@pcd/model';
import { describe, expect, it, onTestFinished } from 'vitest';
import { mixer } from './mixer';
import { uploadProgram } from './one-program';
import { startTestSite } from './test-site';

const { owner } = await startTestSite();
const { builds, online, safety, backups } = owner.api;
const SOON = { timeout: 20_000 };

const PROGRAM = [
  'Twice MACRO Which | INC Which | INC Which | ENDM',
  'COB 0 | 0 | INC R 0 | STH I 0 | CPB H 1 | OUT O 32 | Twice(R 1) | INCX R 2',
  'FADD R 10 | R 11 | R 10 | ECOB',
  'PB 1 | INC R 5 | EPB',
  'XOB 2 | INC R 20 | EXOB | XOB 5 | INC R 21 | EXOB',
].join(' | ');
const lineOf = (text: string) => PROGRAM.split(' | ').indexOf(text) + 1;
const address = (text: string) => parseAddress(text)!;

async function running() {
  const { projectId, deviceId } = await uploadProgram(owner, PROGRAM);
  const device = { projectId, deviceId };
  const buildId = (await builds.run.mutate(device)).buildId!;
  const build = { ...device, buildId };
  await online.download.mutate(build);
  const code = (await builds.code.query({ ...build, fileId: 'program' }))!;

  let newest: Reading | undefined;
  const addresses = ['R 0', 'R 5', 'R 10', 'R 20', 'R 21', 'O 32'].map(address);
  const watch = online.watch.subscribe({ ...device, addresses }, { onData: (it) => (newest = it) });
  onTestFinished(() => watch.unsubscribe());
  const act = (action: Action) => online.act.mutate({ ...device, action, forBuild: buildId });
  return {
    ...{ device, build, code, act },
    now: () => newest!,
    sees: (wanted: object) => expect.poll(() => newest, SOON).toMatchObject(wanted),
    at: (text: string) => code.statements.find(({ line }) => line === lineOf(text))!.first,
    breakAt: (breakpoint: Breakpoint, on = true) => act({ type: 'setBreakpoint', breakpoint, on }),
  };
}

describe('the IL of a build', () => {
  it('names the address of each line, unless the instruction works on another', async () => {
    const { code, build } = await running();
    const lines = code.source.split('\n');
    expect(
      code.operands
        .slice(0, 6)
        .map(({ line, address, format }) => [lines[line - 1], formatAddress(address), format]),
    ).toEqual([
      ['INC R 0', 'R 0', undefined],
      ['STH I 0', 'I 0', undefined],
      ['OUT O 32', 'O 32', undefined],
      ['FADD R 10', 'R 10', 'FLOAT'],
      ['R 11', 'R 11', 'FLOAT'],
      ['R 10', 'R 10', 'FLOAT'],
    ]);
    const macro = code.statements.find(({ line }) => line === lineOf('Twice(R 1)'))!;
    expect(macro.last - macro.first).toBe(1);
    // No program line is left out, the linker's own neither.
    expect(code.statements.slice(1).map(({ first }) => first - 1)).toEqual(
      code.statements.slice(0, -1).map(({ last }) => last),
    );
    expect(await builds.statements.query(build)).toEqual([
      { fileId: 'program', statements: code.statements },
    ]);
    expect(await builds.code.query({ ...build, fileId: 'window' })).toBeNull();
  });

  it('is there for the elements of a chart', async () => {
    const organisationId = await owner.organisationId();
    const { projectId } = await backups.restoreProject.mutate({
      organisationId,
      zip: await mixer(),
    });
    const device = { projectId, deviceId: 'mixer' };
    const build = { ...device, buildId: (await builds.run.mutate(device)).buildId! };
    const { fileId, pageId, line, first, last } = (await builds.elementLines.query(build)).find(
      ({ line }) => line,
    )!;
    const code = (await builds.code.query({ ...build, fileId, elementId: pageId }))!;
    expect(code.statements[0]).toEqual({ line, first, last });
    expect(code.operands[0]?.line).toBe(line);
    expect(code.source).toMatch(/^\s*(STH|STL|SET|RES)/);
  });
});

describe('a breakpoint', () => {
  it('stops at its line, tells why and from where, and ends with a download', async () => {
    const { act, at, breakAt, sees, now, build } = await running();
    const breakpoint = { line: at('PB 1') };
    await breakAt(breakpoint);
    await breakAt(breakpoint);
    await sees({ status: 'conditional-run', simulation: { breakpoints: [breakpoint] } });
    await act({ type: 'setInput', input: 0, on: true });
    const calls = [{ block: 'COB 0', line: at('CPB H 1') }];
    await sees({ status: 'stop', cpu: { block: 'PB 1', calls, breakpoint }, values: { 'R 5': 0 } });
    await act({ type: 'run' });
    await sees({ status: 'stop', nextLine: breakpoint.line, values: { 'R 5': 1 } });
    await act({ type: 'step', kind: 'out' });
    await sees({ cpu: { line: at('OUT O 32'), calls: [], breakpoint: null } });

    await online.download.mutate(build);
    await sees({ status: 'run', simulation: { breakpoints: [] } });
    expect(now().cpu).toBeUndefined();
  });

  it('compares in the format of the value', async () => {
    const { act, breakAt, sees } = await running();
    const float = (value: number) => encodeMotorola(value) | 0;
    const condition: Condition = {
      ...{ address: address('R 10'), test: '<' },
      ...{ encoding: 'float', word: float(-2.2) },
    };
    await breakAt(condition);
    await act({ type: 'write', address: address('R 11'), value: float(-0.5) });
    await sees({ status: 'stop', cpu: { breakpoint: condition }, values: { 'R 10': float(-2.5) } });
    await breakAt(condition, false);
    await act({ type: 'run' });
    await sees({ status: 'run' });
  });

  it('is refused where there is nothing, and leaves the others', async () => {
    const { at, breakAt, sees, act } = await running();
    await breakAt({ line: at('PB 1') });
    await expect(breakAt({ line: 999_999 })).rejects.toThrow('It takes up to 64');
    const missing = { address: { medium: 'R', number: 65_000 }, test: 'changes' } as const;
    await expect(breakAt({ ...missing, encoding: 'integer', word: 0 })).rejects.toThrow();
    await sees({ simulation: { breakpoints: [{ line: at('PB 1') }] } });
    await act({ type: 'clearBreakpoints' });
    await sees({ status: 'run', simulation: { breakpoints: [] } });
  });
});

it('changes the ACCU, the flags and the index in a stop, and records it', async () => {
  const { act, at, sees, device } = await running();
  await expect(act({ type: 'setStatus', item: 'accu', value: 1 })).rejects.toThrow('be stopped');
  await act({ type: 'runTo', lines: [at('OUT O 32')] });
  await sees({ cpu: { accu: false, negative: false } });
  await act({ type: 'setStatus', item: 'negative', value: 1 });
  await sees({ cpu: { zero: false, negative: true } });
  await act({ type: 'setStatus', item: 'zero', value: 1 });
  await act({ type: 'setStatus', item: 'error', value: 1 });
  await act({ type: 'setStatus', item: 'index', value: 7 });
  await expect(act({ type: 'setStatus', item: 'index', value: 1e6 })).rejects.toThrow('range');
  await act({ type: 'setStatus', item: 'accu', value: 1 });
  await sees({ cpu: { zero: true, negative: false, error: true, index: 7 } });
  expect((await safety.audit.query(device)).entries[0]).toMatchObject({
    summary: 'Set ACCU to 1',
    changes: [{ what: 'ACCU', before: 0, after: 1 }],
  });
  await act({ type: 'step', kind: 'over' });
  await sees({ values: { 'O 32': 1 } });
});

it('warps time, and tells the rate that it reaches', async () => {
  const { act, sees, now } = await running();
  await act({ type: 'setTimeWarp', factor: 1000 });
  // Ten minutes of cycles.
  await expect.poll(() => now()?.values['R 0'], SOON).toBeGreaterThan(60_000);
  await expect.poll(() => now().simulation?.timeWarp?.reached, SOON).toBeGreaterThan(2);
  await act({ type: 'setTimeWarp', factor: 0.1 });
  await expect.poll(() => now().simulation?.timeWarp, SOON).toEqual({ factor: 0.1, reached: 0.1 });
  await act({ type: 'setTimeWarp', factor: 1 });
  await expect.poll(() => now().simulation, SOON).not.toHaveProperty('timeWarp');
  await expect(act({ type: 'setTimeWarp', factor: 0 })).rejects.toThrow();
  await sees({ status: 'run' });
});

it('injects faults', async () => {
  const { act, sees, now } = await running();
  await act({ type: 'callXob', xob: 5 });
  await act({ type: 'setBatteryLow', isLow: true });
  await sees({ simulation: { isBatteryLow: true }, values: { 'R 21': 1 } });
  await expect.poll(() => now().values['R 20'], SOON).toBeGreaterThan(1);
  await expect(act({ type: 'callXob', xob: 16 })).rejects.toThrow('Nothing outside calls');
  await act({ type: 'callXob', xob: 0 });
  await sees({ status: 'halt', haltReason: expect.stringMatching(/power/i) });
  await expect(act({ type: 'callXob', xob: 5 })).rejects.toThrow('not be in halt');
});
