import { describe, expect, it } from 'vitest';
import { codeOf, errorsOf, inCob, valueOf } from './build';

describe('constants', () => {
  it.each([
    ['-25', -25],
    ['002006300', 2006300],
    ['2147483647', 2147483647],
    ['-2147483648', -2147483648],
    ['0ffh', 255],
    ['1E5H', 0x1e5],
    ['0FFFFFFFFH', -1],
    ['1010Q', 10],
    ['11y', 3],
    ["'en'", 0x656e],
    ["';'", 59],
    ["'<LF>'", 10],
    ["'ä'", 0xe4],
    ['4.0', 0x80000043 | 0],
    ['1E1', 0xa0000044 | 0],
    ['5.0e+2', 0xfa000049 | 0],
    ['1.143', 0x924dd341 | 0],
    ['-10.', 0xa00000c4 | 0],
    ['-(10.0)', 0xa00000c4 | 0],
    ['0.0', 0],
    ['1.5I', 0x3fc00000],
    ['T#2S', 20],
    ['t#500ms', 5],
    ['T#1.1S', 11],
    ['T#1H2M3S', 37230],
    ['T#10MS', 1],
  ])('%s is %i', (text, value) => {
    expect(valueOf(text)).toBe(value);
  });

  it('scales a time to the time base', () => {
    expect(valueOf('T#2S', '', { buildOptions: { timeBaseMs: 10 } })).toBe(200);
  });

  it.each([
    '2147483648',
    '-2147483649',
    '100000000H',
    '12Q',
    '1.2.3',
    '1E30',
    '1E-30',
    'T#5',
    'T#9999D',
  ])('%s is refused', (text) =>
    expect(errorsOf(inCob(`LD R 0 / ${text}`))).toEqual(['4 bad-number']),
  );
});

describe('operators', () => {
  it.each([
    ['2+3*4', 14],
    ['(2+3)*4', 20],
    ['10-3-2', 5],
    ['-7/2', -3],
    ['-7%3', -1],
    ['2**3**2', 512],
    ['2*3**2', 18],
    ['1<<2+1', 8],
    ['-1>>28', 15],
    ['1<<32', 0],
    ['6&3|8', 10],
    ['6^3&1', 7],
    ['!0FFH', -256],
    ['3>2', 1],
    ['(1<>1)|(2<=2)', 1],
    ['1|2=3', 1],
    ['2147483647+1', -2147483648],
    ['65536*65537', 65536],
    ['@POW(2, 10)', 1024],
    ['@IFP(215, -1)', 0xac000045 | 0],
    ['@FPI(0.7, 1)', 7],
    ['@IEEE(1.5)', 0x3fc00000],
    ['@ARRAYSIZE(Samples)', 5],
    ['@ADDS(Samples)', 200],
    ['@ATYPE(Samples)', 82],
    ['@DEF(Samples)+@DEF(Other)', 1],
    ['@ISFLOAT(1.0)+@ISFLOAT(1)', 1],
    ['@STRLEN("abc")', 3],
    ['Samples', 200],
    ['(Samples+3)-Samples', 3],
    ['__TIME_BASE__+__LAST_TIMER__', 131],
    ['__DYNAMICS__.__FIRST_COUNTER__', 1400],
    ['_BLOCKTYP_', 0],
    ['$', 3],
  ])('%s is %i', (text, value) => {
    expect(valueOf(text, 'Samples EQU R 200[5]')).toBe(value);
  });

  it('keep the type of a symbol that gets an offset', () => {
    expect(codeOf('INC Base+2 / INC 1+Base / INC Base-1 / SEI K Base', 'Base EQU R 10')).toBe(
      'INC R 12 / INC R 11 / INC R 9 / SEI K 10',
    );
  });

  it.each([
    ['1/0', 'bad-expression'],
    ['1.5*2', 'bad-expression'],
    ['@CHK(1)', 'bad-expression'],
    ['(1+2', 'syntax'],
    ['1+', 'syntax'],
    ["'abcde'", 'syntax'],
    ['F (R 1)', 'wrong-type'],
  ])('%s is refused as %s', (text, code) => {
    expect(errorsOf(inCob(`LD R 0 / ${text}`))).toEqual([`4 ${code}`]);
  });
});
