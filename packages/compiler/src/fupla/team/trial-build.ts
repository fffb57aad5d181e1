import { BLANK_SYMBOL, type SymbolFields } from '@pcd/model';
import {
  type Clip,
  type Definition,
  endOf,
  formatFupla,
  type Page,
  type SourceFault,
} from '@pcd/model/fupla';
import { buildDevice } from '../../build-device';
import { textSources } from '../../build-text';
import type { DeviceBuild } from '../../device-build';
import { type OperandForm, SPELLINGS } from '../../instructions';
import { withoutComment } from '../../syntax/line';
import { keyOf } from '../../syntax/names';
import { capitalised, MEDIUM } from '../names';
import { Template } from '../template';

export const TRIAL_FILE_ID = 'trial-fupla';

/** Builds a device that holds nothing else. */
export function buildClip({ pages, symbols, definitions }: Omit<Clip, 'fuplaClip'>): DeviceBuild {
  const text = formatFupla({
    blocks: [{ id: 'trial', type: 'COB', name: 'TrialOfAnFBox', scope: 'local', pages }],
    definitions,
  });
  const rows = symbols.map((each, index) => ({ ...each, id: `s${index}`, fileId: TRIAL_FILE_ID }));
  return buildDevice(textSources({ 'trial.fupla': text }, { symbols: rows }));
}

/** Builds two copies, as some code works only once in a program. */
export function trialFaults(definition: Definition): SourceFault[] {
  const marked = {
    ...definition,
    id: 'trial.trial',
    version: 1,
    name: 'Trial',
    code: withLineMarks(definition.code, 'code'),
    startCode: withLineMarks(definition.startCode ?? '', 'startCode'),
  };
  const { diagnostics, diagrams } = buildClip({ ...twoCopies(marked), definitions: [marked] });
  const lines = diagrams[0]?.text.split('\n') ?? [];
  const faults = diagnostics.flatMap(({ severity, message, line, diagram }): SourceFault[] => {
    const at = diagram?.itemId ? markOf(lines, line) : undefined;
    const isAboutTrial = !at || /Copy\d\./.test(message);
    if (severity === 'info' || (severity === 'warning' && isAboutTrial)) return [];
    const plain = message
      .replace(/^(On page 1|In COB)[^:]*: /, '')
      .replace(/_Trial_copy\d(_start_|[._])|Copy\d\./gi, '')
      .replace(/_COB_trial\.\w+/g, 'this pin or variable');
    return [
      { message: plain, ...(at && { at }), ...(severity === 'warning' && { isWarning: true }) },
    ];
  });
  faults.push(...writesToInputs(marked));
  return [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()];
}

/** The code may be given the wired symbol itself, which a write would then change. */
function writesToInputs({ inputs = [], code }: Definition): SourceFault[] {
  const keys = new Set(inputs.map(({ id }) => keyOf(id)));
  const faults: SourceFault[] = [];
  let forms: OperandForm[] = [];
  const statements = new Template(code, keys).expand(
    new Map(inputs.map(({ id }) => [keyOf(id), id])),
    '_',
  );
  for (const { word, operands, comment = '' } of statements) {
    if (word) forms = [...(SPELLINGS.get(keyOf(word))?.instruction.operands ?? [])];
    for (const operand of operands.filter(Boolean)) {
      const { access = 'read' } = forms.shift() ?? {};
      if (access === 'read' || !keys.has(keyOf(operand))) continue;
      const at = markOf([`;${comment}`], 1);
      faults.push({
        message: `${operand} is an input, which the code may only read.`,
        ...(at && { at }),
      });
    }
  }
  return faults;
}

function twoCopies({ id: type, inputs = [], outputs = [] }: Definition): {
  pages: Page[];
  symbols: SymbolFields[];
} {
  const page: Page = { id: 'trial', name: '', items: [], wires: [] };
  const symbols: SymbolFields[] = [];
  const at = { x: 0, y: 0 };
  for (const copy of ['copy1', 'copy2']) {
    page.items.push({ id: copy, kind: 'fbox', type, at });
    [...inputs, ...outputs].forEach((pin, index) => {
      const id = `${copy}pin${index}`;
      const isInput = index < inputs.length;
      const end = endOf(copy, pin.id);
      const name = `${capitalised(copy)}.${pin.id}`;
      symbols.push({ ...BLANK_SYMBOL, name, type: MEDIUM[pin.type] });
      page.items.push({ id, kind: isInput ? 'read' : 'write', at, symbol: { text: name } });
      page.wires.push(isInput ? { from: id, to: end } : { from: end, to: id });
    });
  }
  return { pages: [page], symbols };
}

/** A comment goes with its line into the generated IL, and so leads back from a message. */
function withLineMarks(code: string, part: string): string {
  return code
    .split(/\r\n?|\n/)
    .map((line, index) => `${withoutComment(line)} ;@${part} ${index + 1}`)
    .join('\n');
}

/** A label stands before the marked line of its statement, and further operands after it. */
function markOf(lines: string[], line: number): SourceFault['at'] {
  const step = lines[line - 1]?.endsWith(':') ? 1 : -1;
  for (let index = line - 1; lines[index]; index += step) {
    const [, part, number] = /;@(code|startCode) (\d+)$/.exec(lines[index] ?? '') ?? [];
    if (part === 'code' || part === 'startCode') return { part, line: Number(number) };
  }
  return undefined;
}
