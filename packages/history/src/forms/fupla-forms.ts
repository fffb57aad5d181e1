import { type Shape, shapeOfFBox } from '@pcd/compiler/fupla';
import {
  type Block,
  type Comment,
  type Connector,
  type Definition,
  type FBox,
  formatValue,
  HIDDEN_VALUE,
  isSecret,
  type Item,
  itemIdOf,
  lastingIdOf,
  leadingName,
  type Page,
  type Reference,
} from '@pcd/model/fupla';
import { type Fact, type Form, SILENT, yesOrNo } from './form';

const LONGEST_QUOTE = 40;
const CONSTANT = /^(K\s+)?[+-]?\d/i;

function referenceFact(label: string, reference: Reference | undefined): Fact {
  const { text = '', symbolId } = reference ?? {};
  const element = text.trim().slice(leadingName({ text })?.length);
  const kind = CONSTANT.test(text) ? 'parameter' : 'rewired';
  return { label, value: text, identity: symbolId && symbolId + element, kind };
}

export const BLOCK_FORM: Form<Block> = {
  title: ({ type, name }) => `${type} ${name}`.trim(),
  fields: {
    id: SILENT,
    pages: SILENT,
    type: 'Type',
    name: 'Name',
    number: 'Number',
    scope: 'Scope',
    comment: 'Comment',
    supervisionTime: ({ supervisionTime: time }) => ({
      label: 'Supervision time',
      value: time ? `${time * 10} ms` : '',
    }),
    condition: ({ condition }) => referenceFact('Condition', condition),
    parameters: ({ parameters = [] }) => ({
      label: 'Parameters',
      value: parameters.map(({ name, type }) => `${name} (${type})`).join(', '),
    }),
  },
};

export const PAGE_FORM: Form<Page> = {
  title: ({ name }) => `Page ${name}`.trim(),
  fields: {
    id: SILENT,
    items: SILENT,
    wires: SILENT,
    name: 'Name',
    comment: 'Comment',
    disabled: ({ disabled }) => yesOrNo('Disabled', disabled),
    runsAsInPg5: ({ runsAsInPg5 }) => yesOrNo("Runs in PG5's order", runsAsInPg5),
    condition: ({ condition }) => referenceFact('Condition', condition),
  },
};

export function definitionTitle({ name, version }: Definition): string {
  return `FBox ${name}, version ${version}`;
}

const PLACED = { id: SILENT, at: SILENT, kind: SILENT };

const COMMENT_FORM: Form<Comment> = {
  title({ text }) {
    const words = text.trim().replace(/\s+/g, ' ');
    return `Comment "${words.slice(0, LONGEST_QUOTE)}${words.length > LONGEST_QUOTE ? '…' : ''}"`;
  },
  fields: { ...PLACED, text: 'Text' },
};

const CONNECTOR_FORM: Form<Connector> = {
  title: ({ kind, symbol }) =>
    `${kind === 'read' ? 'Read' : 'Write'} connector ${symbol.text}`.trim(),
  fields: {
    ...PLACED,
    kind: 'Kind',
    symbol: ({ symbol }) => referenceFact(CONSTANT.test(symbol.text) ? 'Value' : 'Symbol', symbol),
  },
};

const PIN_MODES = { inverted: 'inverted', rising: 'rising edge', falling: 'falling edge' };

function fboxForm(definitions: Definition[]): Form<FBox> {
  const shapeOf = (fbox: FBox): Shape | undefined => shapeOfFBox(fbox, definitions);
  const typeName = (fbox: FBox): string => shapeOf(fbox)?.type.name ?? fbox.type;
  const labelOf = (fbox: FBox, id: string): string => memberLabel(shapeOf(fbox), id);
  const discreet = (fbox: FBox, id: string, fact: Fact): Fact =>
    isSecret(shapeOf(fbox)?.type, id)
      ? { ...fact, value: HIDDEN_VALUE, identity: fact.identity ?? `=${fact.value}` }
      : fact;

  return {
    title: (fbox) => [typeName(fbox), fbox.name && `"${fbox.name}"`].filter(Boolean).join(' '),
    fields: {
      ...PLACED,
      formerId: (fbox) => ({ label: 'Has the addresses of', value: lastingIdOf(fbox) }),
      type: (fbox) => ({ label: 'FBox', value: typeName(fbox), identity: fbox.type }),
      version: ({ version = 1 }) => ({ label: 'Version', value: String(version) }),
      name: 'Name',
      // Only an import writes it, and it goes with the type.
      vendor: SILENT,
      inferred: ({ inferred }) => ({
        label: 'Inferred behaviour',
        value: inferred ? `${inferred.macro}, ${inferred.checked ? 'checked' : 'not checked'}` : '',
      }),
      size: (fbox) => ({ label: 'Rows', value: String(shapeOf(fbox)?.size ?? fbox.size ?? '') }),
      pins: {
        members(fbox, id) {
          const mode = fbox.pins?.[id];
          const value = mode ? PIN_MODES[mode] : 'plain';
          return { label: `Pin ${labelOf(fbox, id)}`, value, kind: 'rewired' };
        },
      },
      values: {
        members(fbox, id) {
          const parameter = shapeOf(fbox)?.adjust.find((each) => each.id === id);
          const number = fbox.values?.[id] ?? parameter?.initial;
          const value = number === undefined ? '' : formatValue(number, parameter ?? {});
          return discreet(fbox, id, {
            label: labelOf(fbox, id),
            value: `${value} ${parameter?.unit ?? ''}`.trim(),
            identity: String(number),
            kind: 'parameter',
          });
        },
      },
      addresses: {
        members: (fbox, id) => ({
          label: `Address of ${labelOf(fbox, id)}`,
          value: String(fbox.addresses?.[id] ?? 'dynamic'),
          kind: 'parameter',
        }),
      },
      operands: {
        members: (fbox, id) =>
          discreet(fbox, id, {
            ...referenceFact(labelOf(fbox, id), fbox.operands?.[id]),
            kind: 'parameter',
          }),
      },
    },
  };
}

/** A pin without a label is counted from the top. */
function memberLabel(shape: Shape | undefined, id: string): string {
  const { inputs: input = [], outputs: output = [], adjust = [], operands = [] } = shape ?? {};
  for (const [kind, members] of Object.entries({ input, output, adjust, operands })) {
    const index = members.findIndex((member) => member.id === id);
    const label = members[index]?.label;
    if (index >= 0) return label || (members.length > 1 ? `${kind} ${index + 1}` : kind);
  }
  return id;
}

/** The words for what is on the pages of one file. */
export class ItemWords {
  private readonly fbox: Form<FBox>;

  constructor(readonly definitions: Definition[]) {
    this.fbox = fboxForm(definitions);
  }

  /** It fits only items of the same kind. */
  formOf({ kind }: Item): Form<Item> {
    const forms = {
      fbox: this.fbox,
      comment: COMMENT_FORM,
      read: CONNECTOR_FORM,
      write: CONNECTOR_FORM,
    };
    return forms[kind] as Form<Item>;
  }

  titleOf(item: Item): string {
    return this.formOf(item).title(item);
  }

  /** One end of a wire: the symbol of a connector, or an FBox and its pin. */
  endOf(items: Map<string, Item>, end: string | undefined): string {
    const item = items.get(itemIdOf(end ?? ''));
    if (!end || !item || item.kind === 'comment') return '';
    if (item.kind !== 'fbox') return item.symbol.text || 'an empty connector';
    const pin = memberLabel(shapeOfFBox(item, this.definitions), end.slice(item.id.length + 1));
    return `${this.titleOf(item)} › ${pin}`;
  }
}
