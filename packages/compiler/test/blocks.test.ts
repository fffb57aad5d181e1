import { describe, expect, it } from 'vitest';
import { buildIdWord } from '../src/image';
import { buildFiles, codeOf, disassemble, errorsOf, good, inCob } from './build';

/** The whole program, with `ID` for the instruction that writes the build id. */
function programOf(files: Record<string, string> | string, settings = {}) {
  const { image } = good(
    buildFiles(typeof files === 'string' ? { 'main.src': files } : files, settings),
  );
  return disassemble(image)
    .join(' / ')
    .replaceAll(`LD R 16383, ${buildIdWord(image.buildId)}`, 'ID');
}

const SEQUENCE = 'SB 2 / IST 0 / I 0 / O 0 / EST / TR 0 / I 0 / O 0 / ETR / ESB';

describe('jumps', () => {
  it.each([
    ['JR L Next / LD R 1 / 5 / Next: NOP', 'JR L 4 / LD R 1, 5 / NOP'],
    ['Back: / NOP / JR back', 'NOP / JR -1'],
    ['JR +1 / JR $+1 / NOP', 'JR 1 / JR 1 / NOP'],
    ['JPD Z Next / Next: LD R 2 / Next', 'JPD Z 4 / LD R 2, 4'],
    ['Mark EQU $ / NOP / JR Mark', 'NOP / JR -1'],
  ])('%s is %s', (body, code) => expect(codeOf(body)).toBe(code));

  it.each([
    ['JR 2', '3 bad-jump'],
    ['JR 4', '3 bad-jump'],
    ['JR -3', '3 bad-jump'],
    ['JPD 1', '3 bad-jump'],
    ['JR Far', '3 bad-jump'],
    ['JR Other', '3 undefined-symbol'],
    ['JR R 1', '3 wrong-type'],
    [`JR End / ${'NOP / '.repeat(4095)}End:`, '3 bad-jump'],
    ['Twice: / Twice:', '4 duplicate-symbol'],
  ])('refuse case %#', (body, error) => {
    expect(errorsOf(inCob(body, 'PB 1 / Other: / Far EQU $ / EPB'))).toEqual([error]);
  });
});

describe('the build id', () => {
  it('is written at the end of every COB, where a jump to the end lands', () => {
    expect(programOf('COB 0 / 0 / JR End / JR 1 / End: ECOB / COB 5 / 10 / ECOB')).toBe(
      'COB COB 0, 0 / JR 2 / JR 1 / ID / ECOB / COB COB 5, 10 / ID / ECOB',
    );
  });

  it('needs no free COB', () => {
    const all = Array.from({ length: 32 }, (_, number) => `COB ${number} / 0 / ECOB`).join(' / ');
    expect(errorsOf(all)).toEqual([]);
    expect(errorsOf(`${all} / $COBSEG / NOP / $ENDCOBSEG`)).toEqual(['1 range-full']);
  });

  it('follows the code and the options, but not comments, names or spelling', () => {
    const idOf = (text: string, settings = {}) =>
      good(buildFiles({ 'main.src': text }, settings)).buildId;
    const id = idOf(inCob('SET O 1'));
    expect(
      idOf(`;Lamp /  / Lamp equ o 1 / ${inCob('\tset\tLAMP ;on')}`.replaceAll('\n', '\r\n')),
    ).toBe(id);
    expect(idOf(inCob('SET O 2'))).not.toBe(id);
    expect(idOf(inCob('SET O 1', 'Level EQU R := 1'))).not.toBe(id);
    expect(idOf(inCob('SET O 1'), { buildOptions: { volatileFlags: 8 } })).not.toBe(id);
  });
});

describe('segments', () => {
  it('make an XOB 16 of $INIT, each starting with the ACCU at 1', () => {
    const files = {
      'a.src': inCob('JR 1 / $INIT / STH I 0 / $ENDINIT / NOP'),
      'b.src': '$INIT / SET O 1 / $ENDINIT',
    };
    expect(programOf(files)).toBe(
      'COB COB 0, 0 / JR 1 / NOP / ID / ECOB / XOB XOB 16 / STH I 0 / ACC H / SET O 1 / EXOB',
    );
  });

  it("run before the XOB's own code, whose jumps still hold", () => {
    const text =
      'XOB 16 / JPD 2 / Own: LD R 0 / Own / EXOB / $INIT / NOP / JR End / End: / $ENDINIT';
    expect(programOf(inCob('', text))).toContain(
      'XOB XOB 16 / NOP / JR 1 / JPD 4 / LD R 0, 4 / EXOB',
    );
  });

  it('get the highest free COB for $COBSEG, and any XOB for $XOBSEG', () => {
    expect(
      programOf(
        'COB 31 / 0 / ECOB / $COBSEG / NOP / $ENDCOBSEG / $XOBSEG 13 / INC R 1 / $ENDXOBSEG',
      ),
    ).toBe(
      'COB COB 31, 0 / ID / ECOB / XOB XOB 13 / INC R 1 / EXOB / COB COB 30, 0 / NOP / ID / ECOB',
    );
  });

  it('are not jumped out of', () => {
    expect(errorsOf(inCob('Own: / $INIT / JR Own / JR 5 / $ENDINIT'))).toEqual([
      '5 bad-jump',
      '6 bad-jump',
    ]);
  });
});

describe('calls', () => {
  const blocks = 'FB 1 / CFB 2 / =2 / =1 / EFB / FB 2 / SET =1 / LDL T 1 / =2 / EFB';

  it('hand parameters on', () => {
    expect(programOf(inCob('CFB 1 / 15 / O 3', blocks))).toContain(
      'CFB FB 1, 15, O 3 / ID / ECOB / FB FB 1 / CFB FB 2, =2, =1',
    );
  });

  it.each([
    ['CFB 1 / 15', '3 call-arguments'],
    ['CFB 1 / 15 / R 3', '5 call-arguments'],
    ['CFB 1 / -1 / O 3', '4 call-arguments'],
    ['CFB 1 / R 1 / O 3', '4 call-arguments'],
    ['CFB 1 / 70000 / O 3', '4 out-of-range'],
    ['CFB 3', '3 missing-block'],
    ['SCOB 3', '3 missing-block'],
  ])('refuse %s', (body, error) => expect(errorsOf(inCob(body, blocks))).toEqual([error]));

  it('take TFR in either direction when parameters hide it', () => {
    const calls = 'CFB 1 / DB 4000 / K 0 / R 1 / CFB 1 / R 1 / DB 4000 / K 0';
    expect(errorsOf(inCob(calls, 'FB 1 / TFR =1 / =2 / =3 / EFB / DB 4000 [1]'))).toEqual([]);
  });
});

describe('Graftec', () => {
  it('gives the image its elements and links, by number or by symbol', () => {
    const text =
      'Idle EQU ST 0 / SB 0 / IST Idle / I 8 / I 7 / O 8 / O 7 / NOP / EST / TR 7 / I Idle / O Idle / ETR / TR 8 / I 0 / O 0 / ETR / ESB';
    const [sb] = good(buildFiles({ 'main.src': text })).image.blocks;
    expect(sb?.elements).toEqual([
      { type: 'IST', number: 0, start: 1, body: 6, end: 7, inputs: [8, 7], outputs: [8, 7] },
      { type: 'TR', number: 7, start: 8, body: 11, end: 11, inputs: [0], outputs: [0] },
      { type: 'TR', number: 8, start: 12, body: 15, end: 15, inputs: [0], outputs: [0] },
    ]);
  });

  it('calls an SB that nothing calls, unless that is turned off', () => {
    expect(programOf(SEQUENCE)).toContain('COB COB 31, 0 / CSB SB 2 / ID / ECOB');
    expect(programOf(inCob('CSB L 2', SEQUENCE))).not.toContain('COB 31');
    const build = buildFiles(
      { 'main.src': inCob('', SEQUENCE) },
      { buildOptions: { callSequentialBlocks: false } },
    );
    expect(build.diagnostics.map(({ code }) => code)).toEqual(['block-never-called']);
  });

  it.each([
    ['IST 0', 'ST 0', ['1 bad-graftec']],
    ['O 0 / EST', 'O 0 / O 1 / EST', ['5 bad-graftec']],
    ['O 0 / EST', 'O 0 / O 0 / EST', ['5 bad-graftec']],
    ['O 0 / ETR', 'ETR', ['3 bad-graftec']],
    ['EST', 'EST / NOP / NOP', ['6 outside-block']],
    ['EST / ', '', ['2 unbalanced']],
    ['ESB', 'ESB / ST 5 / EST', ['11 outside-block']],
  ])('refuses %s as %s', (right, wrong, errors) => {
    expect(errorsOf(SEQUENCE.replace(right, wrong))).toEqual(errors);
  });
});
