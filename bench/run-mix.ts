// One program in IL and in C. The C is what a programmer would write: it has no ACCU, no status
// flags and no overflow checks, and the compiler is free to keep values in machine registers.

const FLAGS = 200;
const REGISTERS = 100;
/** Holds 4095. Results are masked with it, so that nothing overflows. */
const MASK = REGISTERS;
const SCRATCH = REGISTERS + 1;

interface Piece {
  /** One entry for each instruction, with its operands separated by commas. */
  il: string[];
  c: string;
}

type Random = (below: number) => number;

function bitLogic(random: Random): Piece {
  const [a, b, c, d, out] = Array.from({ length: 5 }, () => random(FLAGS));
  return random(2)
    ? {
        il: [`STH F ${a}`, `ANL F ${b}`, `ORL F ${c}`, `ANL F ${d}`, `OUT F ${out}`],
        c: `F[${out}] = (F[${a}] & (F[${b}] ^ 1)) | ((F[${c}] ^ 1) & (F[${d}] ^ 1));`,
      }
    : {
        il: [`STL F ${a}`, `ANH F ${b}`, `XOR F ${c}`, `COM F ${out}`],
        c: `F[${out}] ^= ((F[${a}] ^ 1) & F[${b}]) ^ F[${c}];`,
      };
}

function arithmetic(random: Random): Piece {
  const [a, b, out] = Array.from({ length: 3 }, () => random(REGISTERS));
  const [mnemonic, operator] =
    [
      ['ADD', '+'],
      ['SUB', '-'],
      ['MUL', '*'],
    ][random(3)] ?? [];
  const constant = 1 + random(1000);
  return {
    il: [
      `${mnemonic} R ${a},R ${b},R ${SCRATCH}`,
      `ADD R ${SCRATCH},K ${constant},R ${SCRATCH}`,
      `AND R ${SCRATCH},R ${MASK},R ${out}`,
    ],
    c: `R[${out}] = (R[${a}] ${operator} R[${b}] + ${constant}) & R[${MASK}];`,
  };
}

/** Most jumps go the same way each cycle, as in a plant; coin tosses would only slow the C. */
function jump(random: Random, label: string): Piece {
  const [register, limit] = [random(REGISTERS), random(2) ? 20 : 4080];
  const skipped = bitLogic(random);
  return {
    il: [`CMP R ${register},K ${limit}`, `JR N ${label}`, ...skipped.il, `${label}: NOP`],
    c: `if (R[${register}] >= ${limit}) { ${skipped.c} }`,
  };
}

export function instructionMix(instructions: number): { il: string; c: string } {
  let seed = 1;
  const random: Random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const pieces: Piece[] = [];
  for (let count = 0; count < instructions;) {
    const piece = ([bitLogic, arithmetic, arithmetic, jump][random(4)] ?? jump)(
      random,
      `Over${count}`,
    );
    pieces.push(piece);
    count += piece.il.length;
  }
  const start = [`XOB 16`, `LD R ${MASK},4095`, 'EXOB', 'COB 0,0'];
  const il = [...start, ...pieces.flatMap((piece) => piece.il), 'ECOB', ''];
  return { il: il.join('\n').replaceAll(',', '\n'), c: program(pieces) };
}

/** It prints its flags and registers as the pairs of an `expect` step. */
function program(pieces: Piece[]): string {
  return `
    #include <stdio.h>
    #include <stdlib.h>
    unsigned char F[${FLAGS}];
    int R[${REGISTERS + 1}];
    __attribute__((noinline)) void cycle(void) {
      ${pieces.map(({ c }) => c).join('\n')}
    }
    int main(int count, char **arguments) {
      R[${MASK}] = 4095;
      for (long left = atol(arguments[1]); left > 0; left--) cycle();
      for (int i = 0; i < ${FLAGS}; i++) printf("F %d: %d, ", i, F[i]);
      for (int i = 0; i < ${REGISTERS}; i++) printf("R %d: %d, ", i, R[i]);
    }`;
}
