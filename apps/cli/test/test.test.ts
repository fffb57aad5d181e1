import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPcd, scratchFolder } from './run-pcd';

const PROGRAM = 'Zähler EQU R 0\nCOB 0\n0\nINC Zähler\nSTH I 0\nJR L End\nINC R 1\nEnd: ECOB\n';

function counts(name: string, expectation: string) {
  return `  - name: ${name}\n    steps:\n      - cycles: 2\n      - expect: { ${expectation} }\n`;
}

const PASSING = `tests:\n${counts('Counts', 'Zähler: 2')}`;
const MIXED = PASSING + counts('Miscounts', 'Zähler: 3') + counts('Misspelt', 'Zaehler: 2');

async function pcdTest(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const cwd = scratchFolder({ 'a.src': PROGRAM, ...files });
  const result = await runPcd(['test', ...args], { cwd });
  return { ...result, readFile: (path: string) => readFileSync(join(cwd, path), 'utf8') };
}

test('prints each test, the failures with their places, and the counts', async () => {
  const { status, stdout } = await pcdTest({ 'a.test.yaml': MIXED }, 'a.src');
  expect(stdout.split('\n')).toEqual([
    'pass  Counts',
    'FAIL  Miscounts',
    '        a.test.yaml:9: Zähler: expected 3, but it is 2 (simulated time 0.02 s)',
    'ERROR Misspelt',
    '        a.test.yaml:13: Unknown target "Zaehler": it is neither an address nor a symbol of a.',
    '',
    '1 passed, 2 failed',
    '',
  ]);
  expect(status).toBe(1);
});

test('gives the results as JSON and as JUnit, with coverage', async () => {
  const args = ['a.src', '--json', '--coverage', '--junit', 'reports/junit.xml'];
  const { stdout, readFile } = await pcdTest({ 'a.test.yaml': MIXED }, ...args);
  const failure = { line: 9, target: 'Zähler', expected: '3', actual: 2, seconds: 0.02 };
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    passed: 1,
    failed: 2,
    tests: [{ outcome: 'passed' }, { failures: [failure] }, { outcome: 'error' }],
    coverage: [{ file: 'a.src', covered: [2, 4, 5, 6, 8], missed: [7] }],
  });
  expect(readFile('reports/junit.xml')).toContain('tests="3" failures="1" errors="1"');
});

test('--tests runs only that file, in whatever encoding it was saved', async () => {
  const other = Buffer.from(`\ufeff${PASSING.replaceAll('\n', '\r\n')}`, 'utf16le');
  const files = { 'a.test.yaml': MIXED, 'other.yaml': other };
  const { status, stdout } = await pcdTest(files, 'a.src', '--tests', 'other.yaml', '--coverage');
  expect(stdout).toContain('a.src: 5 of 6 lines ran (83%); not run: 7\n\n1 passed, 0 failed\n');
  expect(status).toBe(0);
});

test.each([{}, { 'a.test.yaml': '' }, { 'a.test.yaml': 'tests: []' }])(
  'having no tests is a failure (%j)',
  async (files) => {
    const { status, stdout } = await pcdTest(files as Record<string, string>, 'a.src');
    expect(stdout).toMatch(/^There are no tests.*\n\n0 passed, 0 failed\n$/);
    expect(status).toBe(1);
  },
);

test('a program that does not build fails with its errors, and leaves no green report', async () => {
  const files = {
    'a.src': 'COB 0\n0\nSTH Missing\nECOB',
    'a.test.yaml': PASSING,
    'junit.xml': 'old',
  };
  const { status, stdout, readFile } = await pcdTest(
    files,
    'a.src',
    '--json',
    '--junit',
    'junit.xml',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ file: 'a.src', line: 3 }],
  });
  expect(readFile('junit.xml')).toContain('errors="1"');
  expect(status).toBe(1);
});

test.each([['missing.src'], ['a.src', '--tests', 'missing.yaml']])(
  'a file that cannot be read leaves no green report (%s)',
  async (...args) => {
    const files = { 'junit.xml': 'old' };
    const { status, readFile } = await pcdTest(files, ...args, '--junit', 'junit.xml');
    expect(readFile('junit.xml')).toMatch(/<error message="missing\.\w+: There is no such file/);
    expect(status).toBe(1);
  },
);

test('tells of build warnings, and of instructions that are not simulated', async () => {
  const program = PROGRAM.replace('STH I 0', 'PID R 100\nPID R 200\nSTH I 0');
  const files = { 'a.src': program, 'a.test.yaml': PASSING };
  const warnings = [
    'a builds with 2 warnings. See pcd build.',
    'a has instructions that are not simulated and do nothing here: PID at a.src:5.',
  ];
  const { status, stdout } = await pcdTest(files, 'a.src');
  expect(stdout).toBe(`pass  Counts\n\n${warnings.join('\n')}\n\n1 passed, 0 failed\n`);
  expect(status).toBe(0);
  expect(JSON.parse((await pcdTest(files, 'a.src', '--json')).stdout)).toMatchObject({ warnings });
});

test('an endless loop fails with its place', async () => {
  const files = { 'a.src': 'Zähler EQU R\nCOB 0\n0\nJR 0\nECOB', 'a.test.yaml': PASSING };
  const { status, stdout } = await pcdTest(files, 'a.src');
  expect(stdout).toMatch(/never finishes its cycle.* COB 0 at a.src:4/);
  expect(status).toBe(1);
});

test('in a project all devices run together, and a file belongs to its device', async () => {
  const device = 'files:\n  - name: a.src\n';
  const project = {
    'p/project.yaml': 'format: 1\nname: P\ndevices: [East, West]\n',
    'p/both.test.yaml': `tests:\n${counts('Both', 'East/Zähler: 2, West/Zähler: -2')}`,
    'p/East/device.yaml': device,
    'p/East/a.src': PROGRAM,
    'p/West/device.yaml': device,
    'p/West/a.src': PROGRAM.replace('INC', 'DEC'),
    'p/West/own.test.yaml': `tests:\n${counts('Own', 'Zähler: -2, East/R 0: 2')}`,
  };
  expect((await pcdTest(project, 'p')).stdout).toContain('2 passed, 0 failed');
  const chosen = await pcdTest(project, 'p', '--tests', 'p/West/own.test.yaml');
  expect(chosen.stdout).toBe('pass  Own\n\n1 passed, 0 failed\n');
});
