import { type SourceFile, withLfLineEnds } from '@pcd/model';
import { outermost } from '../diagnostics/site';
import { formatOperand, type Image, statements } from '../image';
import { isGenerated, type Program } from '../linker/program';

const CODE_WIDTH = 30;

/**
 * Each linked file, line by line, beside the program lines that it became. Those of a macro or an
 * include follow its line with their own source. The last listing has the added code.
 */
export function listings(program: Program, image: Image): SourceFile[] {
  const code = disassemble(image);
  const byFile = new Map(program.files.map(({ path }) => [path, [] as number[][]]));
  const added: string[] = [];
  for (const [line, site] of program.lines.entries()) {
    const outer = outermost(site);
    const byLine = byFile.get(outer.origin.file);
    if (byLine && !isGenerated(site)) (byLine[outer.line] ??= []).push(line);
    else added.push(row('', line, code[line], ''));
  }
  const files = program.files.map(({ path, text }) => {
    const rows = withLfLineEnds(text)
      .split('\n')
      .flatMap((source, index) => {
        const lines = byFile.get(path)?.[index + 1] ?? [];
        const [first] = lines;
        const own =
          first !== undefined && !program.lines[first]?.origin.from ? lines.shift() : undefined;
        const further = lines.map((line) => {
          const site = program.lines[line];
          const from = site?.origin.from
            ? `+ ${site.origin.macro ?? ''} ${site.origin.file}:${site.line}`
            : '';
          return row('', line, code[line], from.replace('  ', ' '));
        });
        return [row(index + 1, own, own === undefined ? '' : code[own], source), ...further];
      });
    return { path, text: `${rows.join('\n')}\n` };
  });
  return [...files, { path: '', text: `${added.join('\n')}\n` }];
}

function row(
  sourceLine: number | '',
  programLine: number | undefined,
  code: string | undefined,
  source: string,
): string {
  const numbers = `${sourceLine}`.padStart(6) + `${programLine ?? ''}`.padStart(8);
  return `${numbers}  ${(code ?? '').padEnd(CODE_WIDTH)}${source}`.trimEnd();
}

/** The text of each program line, with addresses in place of symbols. */
function disassemble({ code }: Image): string[] {
  const texts: string[] = [];
  for (const { instruction, indexed, condition, operands, line, next } of statements(code)) {
    for (let at = line; at < next; at++) {
      const operand = operands[at - line];
      const mnemonic = at === line ? instruction.mnemonic + (indexed ? 'X' : '') : '';
      const isBlockNumber =
        operand?.type === instruction.operands[at - line]?.implied && operand?.type !== 'K';
      const parts = [
        at === line && condition,
        operand && (isBlockNumber ? `${operand.value}` : formatOperand(operand)),
      ];
      texts.push(mnemonic.padEnd(7) + parts.filter(Boolean).join(' '));
    }
  }
  return texts;
}
