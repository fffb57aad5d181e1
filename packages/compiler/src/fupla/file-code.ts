import {
  type Block,
  type Definition,
  type Fupla,
  type Item,
  type Page,
  pagesOf,
  type Reference,
} from '@pcd/model/fupla';
import { isName, keyOf, RESERVED_WORDS } from '../syntax/names';
import { BlockScope, type FileScope } from './block-scope';
import { shapeOfFBox } from './catalogue';
import { IlWriter } from './il-writer';
import { instanceSymbols, isInternal, MEDIUM } from './names';
import { Netlist } from './netlist';
import { PageCode } from './page-code';
import { twinsOn } from './twins';

/** A jump reaches 4,095 program lines, and a line of IL fills at most two. */
const LONGEST_JUMP = 1200;

/** Why the engineer cannot give this name to a block, an FBox or a parameter. */
export function nameFault(name: string): string | undefined {
  if (!isName(name) || name.startsWith('.') || isInternal(name)) {
    return `"${name}" is not a name. Use letters, digits and _, and start with a letter.`;
  }
  return RESERVED_WORDS.has(keyOf(name)) ? `${name} is a reserved word.` : undefined;
}

/** Just the symbols that the file gives to others, which is enough to learn their types. */
export function headerOf({ blocks, definitions }: Fupla): string {
  const il = new IlWriter();
  for (const block of blocks) {
    if (!nameFault(block.name)) declareBlock(il, block);
    for (const { items } of block.pages) declareInstances(il, items, definitions);
  }
  return il.text;
}

/** The symbols of the named FBoxes, by their types alone. */
export function declareInstances(il: IlWriter, items: Item[], definitions: Definition[]): void {
  for (const item of items) {
    if (item.kind !== 'fbox' || !item.name || nameFault(item.name)) continue;
    const shape = shapeOfFBox(item, definitions);
    for (const { name, type } of shape ? instanceSymbols(item.name, shape) : []) {
      il.declare(name, MEDIUM[type], { isPublic: true });
    }
  }
}

/** What the code of a page depends on beyond that page. */
export interface AroundPage {
  definitions: Definition[];
  twins: ReadonlySet<string>;
}

export function writeFile(file: FileScope, fupla: Fupla): void {
  const around = { definitions: fupla.definitions, twins: twinsOn(pagesOf(fupla)) };
  let pageNumber = 0;
  for (const block of fupla.blocks) {
    const scope = new BlockScope(file, block);
    const runs = openBlock(scope);
    for (const page of block.pages) writePage(scope, page, ++pageNumber, runs, around);
    file.il.at({ blockId: block.id }, `In ${block.type} ${block.name}`);
    file.il.emit(`E${block.type}`);
  }
}

function declareBlock(il: IlWriter, { name, type, number, scope, comment }: Block): void {
  il.declare(name, `${type} ${number ?? ''}`.trim(), { isPublic: scope === 'public', comment });
}

/** Gives the flag that holds the block's condition, if it has one. */
function openBlock(scope: BlockScope<Block>): string | undefined {
  const { il, block } = scope;
  il.at({ blockId: block.id }, `In ${block.type} ${block.name}`);
  il.heading(`======== ${block.type} ${block.name}`);
  const fault = nameFault(block.name);
  if (fault) il.fault('bad-name', fault);
  const name = fault ? `_Block_${block.id}` : block.name;
  declareBlock(il, { ...block, name });
  if (block.type === 'FB') {
    const { parameters = [] } = block;
    il.parameterCounts.set(keyOf(name), parameters.length);
    parameters.forEach((each, index) => il.comment(`=${index + 1} ${each.name}, ${each.type}`));
  }
  il.emit(block.type, name, ...(block.type === 'COB' ? [String(block.supervisionTime ?? 0)] : []));

  const condition = conditionOf(scope, block.condition);
  if (!condition) return undefined;
  const runs = scope.scratch('Runs', 'bit', 1);
  il.emit('STH', condition);
  il.emit('OUT', runs);
  return runs;
}

function conditionOf(scope: BlockScope, reference: Reference | undefined): string | undefined {
  if (!reference?.text.trim()) return undefined;
  const operand = scope.resolve(reference, 'The condition');
  return operand && scope.fits(operand, 'read', 'bit', 'a condition') ? operand.text : undefined;
}

function writePage(
  scope: BlockScope,
  page: Page,
  number: number,
  blockRuns: string | undefined,
  around: AroundPage,
): void {
  const { il, block } = scope;
  const title = `On page ${number}`;
  const atPage = (): void => il.at({ blockId: block.id, pageId: page.id }, title);
  const netlist = netlistOf(scope, page, title, around);
  const code = new PageCode(scope, page, title, netlist);
  atPage();
  il.heading(`-------- Page ${number}${page.name && `: ${page.name}`}`);
  if (page.disabled) {
    il.comment('Disabled');
    return code.declareNamed();
  }

  const conditions = [blockRuns, conditionOf(scope, page.condition)].filter(
    (each) => each !== undefined,
  );
  if (conditions.length === 0) return code.write(() => undefined);

  let hops = 1;
  let jumpLine = il.lineCount;
  const landing = (): string => `_Page_${page.id}_skip${hops}`;
  conditions.forEach((operand, index) => il.emit(index ? 'ANH' : 'STH', operand));
  il.emit('JR', `L ${landing()}`);
  code.write(() => {
    if (il.lineCount - jumpLine < LONGEST_JUMP) return;
    atPage();
    il.emit('JR', '2');
    il.label(landing());
    hops++;
    il.emit('JR', landing());
    jumpLine = il.lineCount;
  });
  atPage();
  il.label(landing());
}

/** Reports the FBoxes whose symbols could not be declared, and gives them others. */
export function netlistOf(
  { il, block }: BlockScope,
  page: Page,
  title: string,
  { definitions, twins }: AroundPage,
): Netlist {
  const items = page.items.map((item) => {
    if (item.kind !== 'fbox') return item;
    // The name of an unknown FBox makes no symbols.
    const fault = item.name && !item.vendor && nameFault(item.name);
    const isTwin = twins.has(item.id);
    if (!fault && !isTwin) return item;
    il.at({ blockId: block.id, pageId: page.id, itemId: item.id }, title);
    if (fault) il.fault('bad-name', fault);
    if (isTwin) {
      const name = item.name ?? shapeOfFBox(item, definitions)?.type.name ?? item.type;
      il.fault('fbox-twice', `${name} was cut and pasted, and is now in this file twice.`);
    }
    return { ...item, name: undefined, formerId: undefined };
  });
  return new Netlist({ ...page, items }, definitions);
}
