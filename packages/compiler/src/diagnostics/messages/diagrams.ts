import { type Block, type Definition, type FBox, formatFupla, type Item } from '@pcd/model/fupla';
import { cob, type Example, type MessageHelp } from './help';

const UNKNOWN: Definition = {
  ...{ id: 'pg5.move', version: 1, family: 'PG5', name: '_MOVE', summary: '', code: '' },
  inputs: [{ id: 'in1', type: 'bit' }],
  outputs: [{ id: 'out1', type: 'bit' }],
  vendor: { macro: '_MOVE', lines: [] },
};

/** An Adjustable value for each of the symbols, which holds its parameter. */
function valuesIn(...holders: string[]): Example {
  const items = holders.map((text, index): Item => ({
    ...{ id: `n${index}`, at: { x: 20, y: 10 * index }, kind: 'fbox', type: 'hvac.values' },
    operands: { value1: { text } },
  }));
  const pages = [{ id: 'page', name: '', items, wires: [] }];
  const main: Block = { id: 'main', type: 'COB', name: 'Main', scope: 'public', pages };
  return {
    files: {
      'main.fupla': formatFupla({ blocks: [main], definitions: [] }),
      'symbols.src': [...new Set(holders)].map((name) => `${name} PEQU R`).join('\n'),
    },
    shownAs: holders.map((text) => `hvac.values, held by ${text}`).join('\n'),
  };
}

/** `flow` is the page in short, such as `I 0 > binary.move > O 32`. */
function chain(flow: string, block: Partial<Block> = {}): Exclude<Example, string> {
  const parts = flow.split(' > ');
  const items = parts.map((text, index): Item => {
    const at = { x: 20 + 20 * index, y: 2 };
    if (/^[a-z][a-z\d-]*\./.test(text)) return { id: `n${index}`, at, kind: 'fbox', type: text };
    return { id: `n${index}`, at, kind: index ? 'write' : 'read', symbol: { text } };
  });
  const end = (item: Item | undefined, pin: string): string =>
    item?.kind === 'fbox' ? `${item.id}.${pin}${isStretchable(item) ? 1 : ''}` : (item?.id ?? '');
  const wires = items
    .slice(1)
    .map((item, at) => ({ from: end(items[at], 'out'), to: end(item, 'in') }));
  // With no connector to start from, the last output goes back to the first input.
  if (flow.endsWith('move') && items[0]?.kind === 'fbox') {
    wires.push({ from: end(items.at(-1), 'out'), to: end(items[0], 'in') });
  }
  const pages = [{ id: 'page', name: '', items, wires }];
  const main: Block = { id: 'main', type: 'COB', name: 'Main', scope: 'public', pages, ...block };
  const files = { 'main.fupla': formatFupla({ blocks: [main], definitions: [UNKNOWN] }) };
  const caller = { 'caller.src': 'COB 0\n0\nCFB Main\nI 0\nECOB' };
  return { files: main.type === 'FB' ? { ...files, ...caller } : files, shownAs: flow };
}

function isStretchable({ type }: FBox): boolean {
  return type.endsWith('.move');
}

function pastedToggles(count: number): Example {
  const ids = Array.from({ length: count }, (_, index) => `pasted${index}`);
  const items: Item[] = [
    { id: 'key', at: { x: 20, y: 2 }, kind: 'read', symbol: { text: 'I 0' } },
    ...ids.map((id, index): Item => {
      const at = { x: 40, y: 2 + 10 * index };
      return { id, at, kind: 'fbox', type: 'flip-flop.toggle', formerId: 'cut' };
    }),
  ];
  const wires = ids.map((id) => ({ from: 'key', to: `${id}.in` }));
  const { files } = chain('', { pages: [{ id: 'page', name: '', items, wires }] });
  return { files, shownAs: `A Toggle that was cut, and pasted by ${count > 1 ? 'two' : 'one'}` };
}

const COPY = chain('I 0 > binary.move > O 32');
const WITH_PARAMETER: Partial<Block> = { type: 'FB', parameters: [{ name: 'Key', type: 'bit' }] };

function callOfKeyFb(...args: string[]): Example {
  const { files } = chain('Key > binary.move > O 32', WITH_PARAMETER);
  return {
    files: { ...files, 'caller.src': cob('CFB Main', ...args) },
    shownAs: `An FB with one parameter, called with ${args.join(' and ')}`,
  };
}

export const DIAGRAM_MESSAGES = {
  'unwired-input': {
    severity: 'error',
    explanation: 'An input of an FBox, or a write connector, has nothing to read.',
    suggestion: 'Wire it to an output or to a connector, which may also hold a constant.',
    wrong: chain('binary.move > O 32'),
    right: COPY,
  },
  'wire-loop': {
    severity: 'error',
    explanation: 'An FBox runs after those that feed it, so none can feed itself.',
    suggestion: 'Write the value to a symbol and read that back, which delays it by one cycle.',
    wrong: chain('binary.move > binary.move'),
    right: COPY,
  },
  'type-clash': {
    severity: 'error',
    explanation: 'A wire carries a bit, an integer or a float, and both of its ends must agree.',
    suggestion: 'Put a converter between them, or use another symbol.',
    wrong: chain('R 0 > binary.move > O 32'),
    right: COPY,
  },
  'connector-to-connector': {
    severity: 'error',
    explanation: 'Connectors only name symbols. It takes an FBox to pass a value on.',
    suggestion: 'Put a Move FBox on the wire.',
    wrong: chain('I 0 > O 32'),
    right: COPY,
  },
  'write-to-input': {
    severity: 'error',
    explanation: 'A write connector holds an input or a constant.',
    suggestion: 'Write to an output, a flag, a register, a timer or a counter.',
    wrong: chain('I 0 > binary.move > I 1'),
    right: COPY,
  },
  'missing-operand': {
    severity: 'error',
    explanation: 'A wired connector, or a field of an FBox, has no text, or none that can be read.',
    suggestion: 'Type a symbol, an address or a constant into it.',
    wrong: chain(' > binary.move > O 32'),
    right: COPY,
  },
  'unknown-fbox': {
    severity: 'error',
    explanation: 'The FBox is not built in, and the file does not carry its definition.',
    suggestion: 'Replace it, or update PCD Studio if a newer one placed it.',
    wrong: chain('I 0 > binary.teleport > O 32'),
    right: COPY,
  },
  'vendor-fbox': {
    severity: 'error',
    explanation:
      "An FBox was imported from PG5, but what it does is in the vendor's library, and so is not known.",
    suggestion:
      'Choose "Replace unknown FBoxes". To try the rest of the program first, simulate with stand-ins.',
    wrong: chain('I 0 > pg5.move > O 32'),
    right: COPY,
  },
  'fbox-twice': {
    severity: 'error',
    explanation:
      'An FBox keeps its memory through a cut and paste. If two people do that at the same time, or the cut is undone and the paste is not, two FBoxes would share it.',
    suggestion:
      'Delete one of the two; they may lie on top of each other. To keep both, duplicate this one and then delete it.',
    wrong: pastedToggles(2),
    right: pastedToggles(1),
  },
  'damaged-diagram': {
    severity: 'error',
    explanation: 'A Fupla or Graftec file cannot be read, as after a bad merge in version control.',
    suggestion: 'Mend the place that the message names, or restore the file.',
    wrong: { files: { 'main.fupla': '{"format": 1}', 'other.src': 'COB 0\n0\nECOB' } },
    right: COPY,
  },
  'stand-ins': {
    severity: 'warning',
    explanation:
      'In a simulation with stand-ins, an unknown FBox does nothing. Its outputs stay as they are set, online or by a test.',
    suggestion: 'Replace the unknown FBoxes before the program goes to a plant.',
    wrong: { ...chain('I 0 > pg5.move > O 32'), standIns: true },
    right: COPY,
  },
  'beyond-range': {
    severity: 'warning',
    explanation:
      'An input with limits, such as a time, takes a number beyond them as the nearer limit.',
    suggestion: 'Give a number within the limits.',
    wrong: chain('600000 > analogue.curve > R 0'),
    right: chain('600 > analogue.curve > R 0'),
  },
  'shared-parameter': {
    severity: 'warning',
    explanation:
      'Two adjust parameters are in one register or flag, so tuning one changes both. This happens when an FBox is copied whose parameter is held by a symbol.',
    suggestion: 'Under "Fixed addresses" of the copy, give another symbol, or none.',
    wrong: valuesIn('Day', 'Day'),
    right: valuesIn('Day', 'Night'),
  },
  'extra-arguments': {
    severity: 'warning',
    explanation:
      'A call gives a Fupla FB more arguments than it has parameters. If one was removed, the arguments after it now go to the wrong ones.',
    suggestion: 'Compare the call with the parameters of the FB, and take out what has none.',
    wrong: callOfKeyFb('I 0', 'I 1'),
    right: callOfKeyFb('I 0'),
  },
  'state-in-fb': {
    severity: 'warning',
    explanation:
      'A timer, counter or flip-flop has one memory, however many times its FB is called.',
    suggestion: 'Make an FBox of your own from the page instead: each copy has its own memory.',
    wrong: chain('Key > flip-flop.toggle > O 32', WITH_PARAMETER),
    right: chain('Key > binary.move > O 32', WITH_PARAMETER),
  },
} satisfies Record<string, MessageHelp>;
