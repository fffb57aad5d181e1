/** The same made-up control program in IL and in x86 assembly, line for line. */
export interface Programs {
  il: string;
  assembly: string;
  /** What the IL must come to, with the three lines that write the build id. */
  programLines: number;
}

type Pair = [il: string, assembly: string];

const SYMBOLS_OF_EACH_TYPE = 1000;
const BLOCKS = 100;
const LINES_PER_RUNG = 20;

/** Dynamic and fixed symbols, addresses, constants, labels, comments and calls, as engineers write. */
export function programsOf(lines: number): Programs {
  const pairs = declarations();
  const declared = pairs.length;
  pairs.push([code('COB', '0'), '.text'], [code('', '0'), 'main:']);
  for (let block = 0; block < BLOCKS; block++) {
    pairs.push([code('CPB', `${block}`), code('call', `block${block}`)]);
  }
  pairs.push([code('ECOB'), code('ret')]);

  const rungs = Math.floor((lines - pairs.length - 2 * BLOCKS) / LINES_PER_RUNG);
  for (let block = 0; block < BLOCKS; block++) {
    pairs.push([code('PB', `${block}`), `block${block}:`]);
    for (let number = block; number < rungs; number += BLOCKS) pairs.push(...rung(number));
    pairs.push([code('EPB'), code('ret')]);
  }
  // COB and each rung's LD fill one line more than they are written in, and a comment fills none.
  const programLines = pairs.length - declared + 1 + 3;
  while (pairs.length < lines) pairs.push(['', '']);
  const text = (side: 0 | 1): string => `${pairs.map((pair) => pair[side]).join('\n')}\n`;
  return { il: text(0), assembly: text(1), programLines };
}

function code(mnemonic: string, operand = '', label = ''): string {
  return `${label.padEnd(14)}${mnemonic.padEnd(7)}${operand}`;
}

function declarations(): Pair[] {
  return Array.from({ length: SYMBOLS_OF_EACH_TYPE }, (_, n): Pair[] => [
    [`Switch${n} EQU I ${n} ;from the panel`, `.set Switch${n}, ${n} #from the panel`],
    [`Running${n} EQU F := 0`, `.lcomm Running${n}, 1`],
    [`Level${n} EQU R := 0`, `.lcomm Level${n}, 4`],
  ]).flat();
}

function rung(number: number): Pair[] {
  const pick = (step: number): number => (number * step) % SYMBOLS_OF_EACH_TYPE;
  const [input, running, other] = [`Switch${pick(7)}`, `Running${pick(11)}`, `Running${pick(13)}`];
  const [level, total, done] = [`Level${pick(17)}`, `Level${pick(19)}`, `Done${number}`];
  const scratch = pick(23);
  return [
    [`;Rung ${number}`, `#Rung ${number}`],
    [code('STH', input), code('movb', `${input}(%rbx), %al`)],
    [code('ANL', `${running} ;not yet`), code('andb', `${running}(%rip), %al #not yet`)],
    [code('ORH', other), code('orb', `${other}(%rip), %al`)],
    [code('OUT', `F ${scratch}`), code('movb', `%al, ${scratch}(%rbp)`)],
    [code('JR', `L ${done}`), code('jz', done)],
    [code('LD', `R ${scratch}`), code('leaq', `${4 * scratch}(%rsi), %rdi`)],
    [code('', `${number * 31}`), code('movl', `$${number * 31}, (%rdi)`)],
    [code('ADD', level), code('movl', `${level}(%rip), %ecx`)],
    [code('', `K ${pick(29)}`), code('addl', `$${pick(29)}, %ecx`)],
    [code('', total), code('movl', `%ecx, ${total}(%rip)`)],
    [code('MUL', total), code('movl', `${total}(%rip), %ecx`)],
    [code('', `R ${scratch}`), code('imull', `${4 * scratch}(%rsi), %ecx`)],
    [code('', level), code('movl', `%ecx, ${level}(%rip)`)],
    [code('CMP', level), code('movl', `${level}(%rip), %ecx`)],
    [code('', total), code('cmpl', `${total}(%rip), %ecx`)],
    [code('ACC', 'P'), code('setns', '%al')],
    [code('SET', running), code('orb', `%al, ${running}(%rip)`)],
    [code('STL', `I ${scratch}`, `${done}:`), code('movb', `${scratch}(%rbx), %al`, `${done}:`)],
    [code('RES', other), code('andb', `%al, ${other}(%rip)`)],
  ];
}
