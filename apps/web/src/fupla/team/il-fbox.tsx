import {
  type AdjustParameter,
  DATA_TYPES,
  type Definition,
  definitionKey,
  type IlSource,
  type InputPin,
  type OutputPin,
  type Variable,
} from '@pcd/model/fupla';
import { type ReactNode, useState } from 'react';
import { Modal } from '../../ui/dialog';
import { Choice } from '../../ui/form';
import { useSession } from '../../workbench/session';
import { CodeField } from './code-field';
import { type Column, MemberTable } from './member-table';
import { PART_NAMES, PublishForm } from './publish-form';

const LABEL = { field: 'label', title: 'Label', takes: 'text' } as const;
const TYPE = {
  field: 'type',
  title: 'Type',
  takes: DATA_TYPES.map((type) => [type, type] as const),
} as const;
const KEPT = {
  field: 'kept',
  title: 'Keeps its value',
  takes: [
    ['running', 'until cold start'],
    ['retained', 'always'],
    [undefined, 'no'],
  ],
} as const;

const INPUTS: Column<InputPin>[] = [
  LABEL,
  TYPE,
  {
    field: 'edge',
    title: 'Reads',
    takes: [
      [undefined, 'the value'],
      [true, 'rising edge'],
    ],
  },
  { field: 'unwired', title: 'If unwired', takes: 'number' },
];
const OUTPUTS: Column<OutputPin>[] = [LABEL, TYPE, KEPT];
const PARAMETERS: Column<AdjustParameter>[] = [
  { ...LABEL, isRequired: true },
  { field: 'min', title: 'Minimum', takes: 'number', isRequired: true },
  { field: 'max', title: 'Maximum', takes: 'number', isRequired: true },
  { field: 'initial', title: 'Default', takes: 'number', isRequired: true },
  {
    field: 'decimals',
    title: '1 shows as',
    takes: [
      [undefined, '1'],
      [1, '0.1'],
      [2, '0.01'],
      [3, '0.001'],
    ],
  },
  { field: 'unit', title: 'Unit', takes: 'text' },
];
const VARIABLES: Column<Variable>[] = [
  { ...LABEL, title: 'Label online' },
  TYPE,
  KEPT,
  { field: 'initial', title: 'First value', takes: 'number' },
  { field: 'size', title: 'Array size', takes: 'number' },
];

const HINTS = {
  code: 'Use the names above, and elapsed for the tenths of a second since the last call.',
  startCode: 'Optional.',
};

const BLANK: IlSource = {
  format: 1,
  kind: 'il',
  name: '',
  summary: '',
  code: 'STH in\nOUT out',
  inputs: [{ id: 'in', type: 'bit' }],
  outputs: [{ id: 'out', type: 'bit', kept: 'running' }],
};

/** What has been typed outlives a dialog that is closed by a slip, by the version that it follows. */
const drafts = new Map<string, IlSource>();

interface Props {
  former?: Definition;
  source?: IlSource;
}

export function IlFBox({ former, source: first = BLANK }: Props): ReactNode {
  const { showDialog } = useSession();
  const draftKey = former ? definitionKey(former) : '';
  const [source, setSource] = useState(drafts.get(draftKey) ?? first);
  const change = (fields: Partial<IlSource>): void => {
    drafts.set(draftKey, { ...source, ...fields });
    setSource({ ...source, ...fields });
  };
  const { inputs, outputs = [], adjust, variables = [], lamp } = source;
  const bits = [...outputs, ...variables].filter(({ id, type }) => id && type === 'bit');
  const lamps = new Set([...bits.map(({ id }) => id), ...(lamp ? [lamp] : [])]);

  return (
    <Modal
      isWide
      title={former ? `New version of ${former.name}` : 'New FBox from IL'}
      onClose={showDialog}
    >
      <PublishForm<IlSource>
        source={source}
        former={former}
        onChange={change}
        onPublished={() => {
          drafts.delete(draftKey);
          showDialog();
        }}
      >
        {(faults) => (
          <>
            <MemberTable<InputPin>
              noun="input"
              columns={INPUTS}
              members={inputs}
              blank={{ id: '', type: 'bit' }}
              onChange={(inputs) => change({ inputs })}
            />
            <MemberTable<OutputPin>
              noun="output"
              columns={OUTPUTS}
              members={outputs}
              blank={{ id: '', type: 'bit', kept: 'running' }}
              onChange={(outputs) => change({ outputs })}
            />
            <MemberTable<AdjustParameter>
              noun="adjust parameter"
              columns={PARAMETERS}
              members={adjust}
              blank={{ id: '', label: '', min: 0, max: 100, initial: 0, limited: true }}
              onChange={(adjust) => change({ adjust })}
            />
            <MemberTable<Variable>
              noun="variable"
              columns={VARIABLES}
              members={variables}
              blank={{ id: '', type: 'integer', kept: 'running' }}
              onChange={(variables) => change({ variables })}
            />
            {(['code', 'startCode'] as const).map((part) => (
              <CodeField
                key={part}
                label={PART_NAMES[part]}
                hint={HINTS[part]}
                value={source[part] ?? ''}
                faults={faults.filter(({ at }) => at?.part === part)}
                onChange={(code) => change({ [part]: code })}
              />
            ))}
            <Choice
              label="Lamp"
              options={[
                ['', 'None'],
                ...[...lamps].map((id): [string, string] => [id, `Red while ${id} is 1`]),
              ]}
              value={lamp ?? ''}
              onChange={({ target }) => change({ lamp: target.value || undefined })}
            />
          </>
        )}
      </PublishForm>
    </Modal>
  );
}
