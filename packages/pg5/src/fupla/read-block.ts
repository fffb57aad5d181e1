import { type Block, BLOCK_TYPES, type Page } from '@pcd/model/fupla';
import { asName } from './fbox-maker';
import { shortened } from './findings';
import { LONGEST_COMMENT, type Reading } from './read-drawing';
import { conditionOf, isDisabled } from './read-page';
import { type Entry, valueOf } from './sections';

export interface BlockHead {
  line: number;
  entries: Entry[];
}

/** A block's symbol gives its type, name and number. */
export function readBlock({ line, entries }: BlockHead, pages: Page[], reading: Reading): Block {
  const { symbols, findings } = reading;
  const id = reading.newId('b');
  const symbolId = valueOf(entries, 'blocksym');
  const symbol = symbols.resourceOf(symbolId);
  const type = BLOCK_TYPES.find((each) => each === symbol?.type);
  const address = symbol?.expression ?? '';
  const wanted = symbol?.name || symbols.referenceTo(symbolId, line)?.text || `Block_${id}`;
  const name = asName(wanted);
  const title = `The block ${shortened(name)}`;
  const warn = (message: string): void => findings.add('changed', line, `${title} ${message}`);

  if (!type) warn('has lost its type. It is now a PB, which runs only if it is called.');
  if (symbol?.name && name !== wanted)
    warn(`was "${shortened(wanted)}", which it cannot be called.`);
  const hasNumber = /^\d{1,4}$/.test(address);
  if (type && address && !hasNumber) warn('has a number that is not plain digits. Give it one.');
  const time = Math.trunc(Number(valueOf(entries, 'cobsuptime')));
  const hasTime = time > 0 && time <= 100_000;
  if (time !== 0 && !hasTime) warn('has a supervision time that cannot be used, and now has none.');
  if (isDisabled(entries)) warn('is disabled, and so now is each of its pages.');
  const condition = conditionOf(entries, title, line, reading);
  return {
    id,
    type: type ?? 'PB',
    name,
    ...(hasNumber && { number: Number(address) }),
    scope: symbol?.scope === 'public' ? 'public' : 'local',
    ...(symbol?.comment && { comment: symbol.comment.slice(0, LONGEST_COMMENT) }),
    ...(type === 'COB' && hasTime && { supervisionTime: time }),
    ...(condition && { condition }),
    pages: isDisabled(entries) ? pages.map((page) => ({ ...page, disabled: true })) : pages,
  };
}
