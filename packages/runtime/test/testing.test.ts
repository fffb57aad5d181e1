import { buildDevice, textSources } from '@pcd/compiler';
import { describe, expect, test } from 'vitest';
import {
  Coverage,
  describeCoverage,
  describeFailures,
  formatJunit,
  parseTestFile,
  runTests,
  type TestDevice,
} from '../src/testing';
import { build, cob } from './harness';

const PLANT = build(`Level EQU R 1 | Samples EQU R 10[3] | T1 EQU F 7 | Limit EQU 5 |
  $GROUP Tank | Pump EQU O 32 | $ENDGROUP | ${cob('STH I 0 | OUT Tank.Pump | INC R 0 | RTIME R 20')}
  XOB 0 | INC R 30 | EXOB | XOB 20 | INC R 31 | EXOB`);

/** The steps stand on lines 4 and up. */
function testFile(steps: string[], head = '') {
  const lines = steps.map((step) => `      - ${step}\n`).join('');
  return { path: 'a.test.yaml', text: `tests:\n  - name: A\n    steps:\n${lines}    ${head}` };
}

function failures(steps: string[], devices: TestDevice[] = [PLANT], head = '') {
  return [...runTests(devices, [testFile(steps, head)])].flatMap(describeFailures);
}

describe('steps', () => {
  test.each([
    [['set: { I 0: 1 }', 'expect: { Tank.Pump: 0 }', 'cycles: 1', 'expect: { tank.pump: 1 }']],
    [['wait: 1min 0.5s', 'expect: { r0: 6050, Main/R 0: { min: 6050 } }']],
    [['set: { Samples+1: 4, T1: on }', 'expect: { R 11: 4, "Samples[1]": 4, F 7: 1, T 1: 0 }']],
    [['set: { Level: 0FFFFFFFFH, R 2: 010 }', 'expect: { Level: -1, R 2: 0xA }']],
    [
      [
        'set: { R 7: { float: 10 }, R 8: { ieee: 1 } }',
        'expect: { R 7: 0xA0000044, R 8: 0x3F800000 }',
      ],
    ],
    [['set: { R 7: { float: 3.141592 } }', 'expect: { R 7: { float: 3.1416 } }']],
    [['set: { R 7: { float: -0.7 } }', 'expect: { R 7: { float: { min: -0.7, max: -0.7 } } }']],
    [['xob: 20', 'xob: 0', 'restart: cold', 'cycles: 1', 'expect: { R 30: 1, R 31: 1 }']],
    [['{ Set: { I 0: 1 }, CYCLES: 2, expect: { R 0: 2 } }']],
    [['set: &full { Level: 950 }', 'expect: *full']],
  ])('%j passes', (steps) => {
    expect(failures(steps)).toEqual([]);
  });

  test.each(['2026-01-05 05:59:00', '2026-01-05T05:59', '"2026/1/5 5:59"', '05.01.2026 05:59:00'])(
    'the clock can be given as %s',
    (clock) => {
      const steps = ['cycles: 60', 'expect: { R 20: 60000, R 21: 21260105 }'];
      expect(failures(steps, [PLANT], `clock: ${clock}\n    cycle: 1s`)).toEqual([]);
    },
  );

  test('a failure names the line, the target, both values and the time, and ends the test', () => {
    const expectations = 'expect: { R 0: { min: 1, max: 9 }, Level: { float: 21.501 } }';
    const steps = ['set: { Level: { float: 21.5 } }', 'wait: 30.2s', expectations, expectations];
    expect(failures(steps)).toEqual([
      'a.test.yaml:6: R 0: expected 1 to 9, but it is 3020 (simulated time 30.2 s)',
      'a.test.yaml:6: Level: expected 21.501, but it is 21.5 (simulated time 30.2 s)',
    ]);
  });

  test('each test has a fresh controller', () => {
    const device = build(
      `DB 4000 [1] 5 | Start EQU R 0 := 1 | ${cob(`INC R 0 | RTIME R 4 | SYSRD 2000 | R 2 |
      TFR DB 4000 | K 0 | R 1 | SYSWR 2000 | K 9 | TFR R 0 | DB 4000 | K 0 | LOCK 0 | OUT F 0`)}`,
    );
    const fresh = 'expect: { R 0: 2, R 1: 5, R 2: 0, R 4: 0, F 0: 1, I 5: 0 }';
    const file = testFile(['cycles: 1', fresh, 'set: { I 5: 1 }', 'wait: 3s']);
    const outcomes = [...runTests([device], [file, file])].map(({ outcome }) => outcome);
    expect(outcomes).toEqual(['passed', 'passed']);
  });

  test('a long XOB 16 runs to its end before the first step, and no COB with it', () => {
    const slow = 'XOB 16 | LD T 0 | 5 | Wait: STH T 0 | JR H Wait | INC R 1 | EXOB';
    const steps = ['expect: { R 0: 0, R 1: 1 }', 'cycles: 2', 'expect: { R 0: 2 }'];
    expect(failures(steps, [build(cob('INC R 0') + slow)])).toEqual([]);
  });
});

describe('a symbol that is declared as a float', () => {
  const device = build(`Temp EQU R FLOAT 1 := 25.0 | Flows EQU R IEEE 2[2] | ${cob('NOP')}`);

  test.each([
    ['expect: { Temp: { max: 20 } }', 'Temp is declared R FLOAT. Write { float: { min'],
    ['set: { Temp: 20 }', 'Write { float: 20 }, or name R 1'],
    ['set: { Temp: { ieee: 1.5 } }', 'Write { float: 1.5 }'],
    ['set: { Flows+1: { float: 1.5 } }', 'Write { ieee: 1.5 }, or name R 3'],
  ])('refuses %s', (step, message) => {
    expect(failures([step], [device])).toEqual([expect.stringContaining(message)]);
  });

  test('takes its own format, zero and bit patterns, and anything by its address', () => {
    const steps = [
      'expect: { Temp: { float: 25 }, Flows: 0, R 1: { max: 20 } }',
      'set: { Temp: 0A0000044H, Flows: { ieee: 1 } }',
      'expect: { Temp: { float: 10 }, Flows: 0x3F800000 }',
    ];
    expect(failures(steps, [device])).toEqual([]);
  });
});

describe('a program that goes wrong', () => {
  test('fails where it halts', () => {
    expect(failures(['cycles: 5'], [build(cob('NOP | HALT'))])).toEqual([
      'a.test.yaml:4: Main has halted: HALT instruction at main.src:4. (simulated time 0.01 s)',
    ]);
  });

  test.each(['cycles: 1', 'wait: 20ms', 'wait: 1d'])('fails where it loops, under %s', (step) => {
    const device = build(`${cob('CPB 3')} PB 3 | JR 0 | EPB`);
    expect(failures([step], [device])[0]).toMatch(
      /never finishes its cycle.* PB 3 at main.src:6, called from COB 0 at main.src:3/,
    );
  });

  test('a failure mentions a lit error lamp', () => {
    const device = build(cob('DIV K 1 | R 0 | R 1 | R 2'));
    expect(failures(['cycles: 1', 'expect: { R 1: 1 }'], [device])[1]).toBe(
      'The error lamp of Main is lit: Error flag set at main.src:3.',
    );
  });

  test('a test that passes mentions it too', () => {
    const device = build(cob('DIV K 1 | R 0 | R 1 | R 2'));
    expect([...runTests([device], [testFile(['cycles: 1'])])]).toMatchObject([
      { outcome: 'passed', notes: [expect.stringContaining('The error lamp of Main is lit')] },
    ]);
  });
});

describe('several devices and files', () => {
  const devices = ['East', 'West'].map((name) => build(cob('INC R 0'), { name }));

  test('all run together, and a plain target belongs to the device of the file', () => {
    const file = testFile([
      'set: { R 0: 10 }',
      'cycles: 2',
      'expect: { East/R 0: 2, west/R0: 12 }',
    ]);
    expect([...runTests(devices, [{ ...file, device: 'West' }])]).toMatchObject([
      { outcome: 'passed' },
    ]);
    expect([...runTests(devices, [file])][0]?.failures[0]?.message).toContain('as in "East/R 0"');
  });

  test('a local name that two files use is ambiguous', () => {
    const file = (n: number) => `Own EQU R ${n}\nCOB ${n}\n0\nINC Own\nECOB`;
    const device = buildDevice(textSources({ 'a.src': file(0), 'b.src': file(1) }));
    expect(failures(['expect: { Own: 0 }'], device.ok ? [device] : [])[0]).toContain(
      'it is R 0 in a.src and R 1 in b.src',
    );
  });
});

describe('a fault in a test', () => {
  test.each([
    ['expect: { Pump: 1 }', 'Unknown target "Pump": did you mean Tank.Pump?'],
    ['expect: { Other/R 0: 1 }', 'There is no device "Other"'],
    ['expect: { R 16384: 0 }', 'has no R 16384'],
    ['expect: { Samples+3: 0 }', 'The last element of Samples is Samples[2]'],
    ['expect: { Limit: 5 }', 'Limit is not an input'],
    ['expect: { F 0: { float: 0 } }', 'Only a register holds a float'],
    ['expect: { R 0: { mni: 1 } }', 'Unknown key "mni"'],
    ['expect: { R 0: { min: 2, max: 1 } }', 'No value is at least 2'],
    ['expect: { R 0: { float: 1, max: 1 } }', '"float" stands alone'],
    ['expect: { R 0: {} }', 'Expected something like'],
    ['expect: {}', 'Expected something like'],
    ['expect: { R 0: 1, R 0: 2 }', '"R 0" is given twice'],
    ['expect: { R 0:1 }', 'Put a space after the colon'],
    ['expect: { R 0: }', 'A value is missing'],
    ['expect: *nothing', 'No anchor &nothing'],
    ['expekt: { R 0: 1 }', 'Unknown key "expekt"'],
    ['set: { I 0: 2 }', 'I 0 holds 0 to 1, not 2'],
    ['set: { R 0: 21.5 }', 'For a float, write { float: 21.5 }'],
    ['set: { R 0: 1.000 }', '"1.000" is not a whole number'],
    ['set: { R 0: { float: 21,5 } }', 'A comma cuts 5 from its number'],
    ['set: { R 0: { float: 1e999 } }', 'not Infinity'],
    ['set: { R 0: { min: 1 } }', 'not a range'],
    ['wait: 30', '"30" is not a time'],
    ['wait: 1,5s', '"1,5s" is not a time'],
    ['cycles: -1', 'is not a count'],
    ['restart: hot', 'Write cold or warm'],
    ['xob: 16', 'but not "16"'],
  ])('%s is an error on its line', (step, message) => {
    const [result] = runTests([PLANT], [testFile(['cycles: 1', step])]);
    expect(result).toMatchObject({
      outcome: 'error',
      failures: [{ line: 5, message: expect.stringContaining(message) }],
    });
  });

  test.each([
    [testFile(['cycles: 1'], 'clock: 01/05/2026').text, 'with the year first'],
    [testFile(['cycles: 1'], 'clock: 2026-01-05T06:00:00Z').text, 'no time zone'],
    [testFile(['cycles: 1'], 'clock: 2026-02-30').text, 'not a time that exists'],
    [testFile(['cycles: 1'], 'cycle: 0ms').text, 'not a cycle time'],
    [testFile(['wait: 200d']).text, 'Give it a longer "cycle"'],
    [testFile([]).text, 'Give a list of steps'],
    ['tests:\n\t- name: A', 'does not allow tabs'],
    ['tests:\n  - name: Pump: starts', 'put quotes around'],
    ['['.repeat(50_000), 'nested too deeply'],
    ['#'.repeat(4_000_001), 'at most 4000000 characters'],
    [
      `tests: [&t { name: A, steps: [&s { cycles: 1 }${', *s'.repeat(2000)}] }${', *t'.repeat(2000)}]`,
      'aliases of this file repeat',
    ],
  ])('a file is refused with the cause (%#)', (text, message) => {
    expect(() => parseTestFile({ path: 'a.test.yaml', text })).toThrow(message);
  });
});

describe('reports', () => {
  test('coverage adds up over tests, and counts a macro and its calls', () => {
    const device = build(`Bump MACRO r | INC r | ENDM |
      ${cob('STH I 0 | JR L End | Bump(R 0) | STH I 1 | JR L End | Bump(R 1) | | DEC R 2 | End: NOP')}`);
    const coverage = new Coverage([device]);
    const files = [testFile(['cycles: 1']), testFile(['set: { I 0: 1 }', 'cycles: 1'])];
    expect([...runTests([device], files, coverage)]).toHaveLength(2);
    expect(coverage.byFile().map(describeCoverage)).toEqual([
      'main.src: 9 of 11 lines ran (81%); not run: 12-14',
    ]);
  });

  test('JUnit tells failures from errors, and keeps text as text', () => {
    const text = `tests:
      - { name: "<b> & \\"c\\" \\x01", steps: [cycles: 1] }
      - { name: Fails, steps: [expect: { R 0: 1 }] }
      - { name: Wrong, steps: [expect: { <x>: 1 }] }`;
    const junit = formatJunit([...runTests([PLANT], [{ path: 'a.test.yaml', text }])]);
    expect(junit).toContain('<testsuite name="a.test.yaml" tests="3" failures="1" errors="1">');
    expect(junit).toContain('<testcase name="&lt;b&gt; &amp; &quot;c&quot; \ufffd"');
    expect(junit).toContain('<failure message="R 0: expected 1, but it is 0">a.test.yaml:3: R 0');
    expect(junit).toContain('<error message="Unknown target &quot;&lt;x&gt;&quot;');
  });
});
