import { InputError } from '@pcd/model';
import {
  type AdjustParameter,
  type Block,
  type Definition,
  type Item,
  type Page,
  type PageSource,
  type Variable,
} from '@pcd/model/fupla';
import { keyOf } from '../../syntax/names';
import { BlockScope } from '../block-scope';
import { ELAPSED } from '../clock';
import { writeWrite } from '../connectors';
import { groupOf, MEDIUM } from '../names';
import { Netlist, type Node } from '../netlist';
import { PageCode } from '../page-code';
import { MemberIds } from './member-ids';
import { PageOperands } from './page-operands';
import { codeOf, type Declared, Recorder } from './recorder';
import { buildClip } from './trial-build';

export type Workings = Omit<Definition, 'id' | 'version' | 'family' | 'name' | 'summary'>;

const BLOCK: Block = { id: 'page', type: 'PB', name: 'Page', scope: 'local', pages: [] };

/**
 * Compiles the page as in a file, and makes each symbol of that code a member, of which every placed
 * copy gets its own. Throws an `InputError` with a line for each thing that cannot be carried over.
 */
export function workingsOfPage(source: PageSource): Workings {
  const { clip } = source;
  const page: Page = {
    id: 'page',
    name: '',
    items: [],
    wires: [],
    ...clip.pages[0],
    disabled: false,
  };
  const netlist = new Netlist(page, clip.definitions);
  refuseAny(obstaclesOn(page, netlist));
  const build = buildClip({ ...clip, pages: [page] });
  if (!build.ok) {
    const errors = build.diagnostics.filter(({ severity }) => severity === 'error');
    throw new InputError(
      errors.map(({ message }) => message.replace(/^On page 1, a/, 'A')).join('\n'),
    );
  }

  const ids = new MemberIds();
  const connectors = new PageOperands(source, netlist, build, ids);
  const il = record(page, clip.definitions, connectors);
  const { adjust, variables, renamed } = membersOf(il.declared, netlist.nodes, ids);
  variables.push(...connectors.variables);

  for (const [{ id, type }, held] of connectors.outputs) {
    writeWrite(il, held, type, { type: MEDIUM[type], name: id, text: id });
  }
  const lamps = netlist.nodes.flatMap(({ item, shape: { type } }) =>
    type.lamp ? `${groupOf(item)}.${type.lamp}` : [],
  );
  const lamp = lamps.length > 0 ? ids.from('lamp') : undefined;
  if (lamp) {
    variables.push({ id: lamp, type: 'bit', kept: 'running' });
    lamps.forEach((each, index) => il.emit(index ? 'ORH' : 'STH', each));
    il.emit('OUT', lamp);
  }
  // The inner FBoxes read the clock themselves, but a build has one only if some code names this.
  if (il.usesClock) il.emit('COPY', ELAPSED, ELAPSED);

  return {
    inputs: connectors.inputs,
    outputs: connectors.outputs.map(([pin]) => pin),
    adjust,
    variables,
    lamp,
    code: codeOf(il.code, renamed),
    startCode: codeOf(il.startCode, renamed),
  };
}

function refuseAny(faults: string[]): void {
  if (faults.length > 0) throw new InputError(faults.join('\n'));
}

function obstaclesOn({ condition }: Page, { nodes, unknown }: Netlist): string[] {
  const faults: string[] = [];
  if (nodes.length + unknown.length === 0) faults.push('The page has no FBox.');
  if (condition?.text.trim())
    faults.push(
      'The page has a condition. Take it off, and give it to the pages that use the FBox.',
    );
  for (const { item, shape } of nodes) {
    const name = item.name ?? shape.type.name;
    const [field] = shape.operands;
    if (shape.type.vendor) faults.push(`${name} is an unknown FBox. Replace it first.`);
    else if (field)
      faults.push(`${name} has the field ${field.label}, whose content all copies would share.`);
    const isBound = shape.adjust.some(({ id }) => item.operands?.[id]);
    if (isBound || Object.keys(item.addresses ?? {}).length > 0)
      faults.push(`${name} has a parameter at a fixed register, which all copies would share.`);
  }
  return faults;
}

function record(
  page: Page,
  definitions: Definition[],
  { texts, operands }: PageOperands,
): Recorder {
  const il = new Recorder();
  const items = page.items.map((item): Item => {
    if (item.kind === 'fbox') return { ...item, name: undefined };
    return item.kind === 'comment' ? item : { ...item, symbol: { text: texts.get(item.id) ?? '' } };
  });
  const inner = { ...page, items };
  const scope = new BlockScope(
    {
      il,
      lookUp: (text) => operands.get(text) ?? { type: 'undeclared' },
      textOf: ({ text }) => text,
    },
    BLOCK,
  );
  new PageCode(scope, inner, '', new Netlist(inner, definitions)).write(() => undefined);
  refuseAny(il.faults.filter(({ code }) => code !== 'beyond-range').map(({ message }) => message));
  return il;
}

interface Members {
  adjust: AdjustParameter[];
  variables: Variable[];
  /** Their ids, by the keys of the names that they had in the page's code. */
  renamed: Map<string, string>;
}

function membersOf(declared: Declared[], nodes: Node[], ids: MemberIds): Members {
  const { adjust, variables, renamed }: Members = { adjust: [], variables: [], renamed: new Map() };
  const byGroup = new Map(nodes.map((node) => [groupOf(node.item), node]));
  for (const { name, definition, isPassing } of declared) {
    const [group = '', ...path] = name.split('.');
    const node = isPassing ? undefined : byGroup.get(group);
    const own = path.join('.');
    // Set values and retained state follow these ids from one version to the next.
    const lasting = node?.item.name ? `${node.item.name}_${own}` : `${own}_${node?.item.id}`;
    const id = ids.from(node ? lasting : `wire${renamed.size + 1}`);
    renamed.set(keyOf(name), id);

    const [whole, medium, float, size, first] =
      /^([FR])( FLOAT)?(?: \[(\d+)\])?(?: := (\S+))?$/.exec(definition) ?? [];
    const title = node?.item.name ?? node?.shape.type.name ?? 'An FBox';
    if (!whole)
      throw new InputError(`${title} needs a ${definition}, which cannot be carried over.`);
    const parameter = node?.shape.adjust.find((each) => each.id === own);
    if (parameter) {
      // The inner code already holds it within its range.
      const { repeats, limited, label, ...rest } = parameter;
      adjust.push({ ...rest, id, label: `${title}: ${label}`, initial: Number(first) });
      continue;
    }
    const { label, unit, decimals, format, choices } =
      node?.shape.variables.find((each) => each.id === own) ?? {};
    variables.push({
      id,
      type: medium === 'F' ? 'bit' : float ? 'float' : 'integer',
      ...(size && { size: Number(size) }),
      // The start code gives those that are not retained their first values.
      ...(!isPassing && !size && { kept: 'running' }),
      ...(first && { kept: 'retained', initial: Number(first) }),
      ...(label && { label: `${title}: ${label}`, unit, decimals, format, choices }),
    });
  }
  return { adjust, variables, renamed };
}
