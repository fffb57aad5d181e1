import { keyOf, rowsOf } from '@pcd/compiler/fupla';
import { InputError } from '@pcd/model';
import {
  type Block,
  type FBox,
  type Fupla,
  type Item,
  mapPages,
  mapReferences,
} from '@pcd/model/fupla';
import type { Surroundings } from './boxes';
import { freeName } from './copies';
import { withBlock } from './outline';

export const CALL_FB = 'block.call-fb';

/** The field of Call FB for the parameter `=position`. */
export function argumentId(position: number): string {
  return `argument${position}`;
}

export function withNewParameter(block: Block): Block {
  const { parameters = [] } = block;
  const taken = new Set(parameters.map(({ name }) => name.toLowerCase()));
  const name = freeName(`Parameter${parameters.length + 1}`, taken);
  return { ...block, parameters: [...parameters, { name, type: 'bit' }] };
}

/** What names the parameter follows it. Refuses a name that would take over other connectors. */
export function withParameterRenamed(
  block: Block,
  index: number,
  name: string,
  { viewOf }: Surroundings,
): Block {
  const { parameters = [] } = block;
  const former = parameters[index];
  if (!former) return block;
  if (parameters.some((other) => other !== former && keyOf(other.name) === keyOf(name)))
    throw new InputError(`Another parameter is called ${name}.`);
  const blocks = [{ ...block, parameters: parameters.with(index, { ...former, name }) }];
  const renamed = mapReferences({ blocks, definitions: [] }, (reference) => {
    const { text, address } = viewOf(reference);
    const key = keyOf(text.trim());
    if (key === keyOf(former.name)) return { text: name };
    if (key === keyOf(name) && address)
      throw new InputError(`This FB uses a symbol that is called ${name}.`);
    return reference;
  });
  return renamed.blocks[0] ?? block;
}

/** The calls in this file lose its argument, or those after it would go to the wrong parameters. */
export function withoutParameter(
  fupla: Fupla,
  blockId: string,
  index: number,
  { viewOf }: Surroundings,
): Fupla {
  const block = fupla.blocks.find(({ id }) => id === blockId);
  if (!block?.parameters) return fupla;
  const isCall = (item: Item): item is FBox =>
    item.kind === 'fbox' &&
    item.type === CALL_FB &&
    keyOf(viewOf(item.operands?.block ?? { text: '' }).text.trim()) === keyOf(block.name);
  const rest = withBlock(fupla, { ...block, parameters: block.parameters.toSpliced(index, 1) });
  return mapPages(rest, (page) => {
    if (!page.items.some(isCall)) return page;
    const items = page.items.map((item) => (isCall(item) ? withoutArgument(item, index) : item));
    return { ...page, items };
  });
}

function withoutArgument(call: FBox, index: number): FBox {
  const { size = 0, operands = {} } = call;
  if (index >= size) return call;
  const kept = rowsOf(size)
    .map((row) => operands[argumentId(row)])
    .toSpliced(index, 1);
  const entries = kept.flatMap((each, at) => (each ? [[argumentId(at + 1), each] as const] : []));
  return {
    ...call,
    size: kept.length || undefined,
    operands: { ...(operands.block && { block: operands.block }), ...Object.fromEntries(entries) },
  };
}
