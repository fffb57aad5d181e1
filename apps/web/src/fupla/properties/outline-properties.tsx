import { withNewParameter, withoutParameter, withParameterRenamed } from '@pcd/diagram';
import {
  type Block,
  BLOCK_TYPES,
  DATA_TYPES,
  type Page,
  pageTitle,
  type Reference,
} from '@pcd/model/fupla';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Tick } from '../../ui/form';
import { Heading } from '../../ui/parts';
import type { Diagram } from '../diagram';
import { changeBlock, changePage } from '../outline-actions';
import { checkedName, nameBlock } from './renaming';
import { Entry, Pick, Picker, Setting, Title, wholeNumber } from '../../ui/setting';

const named = <Value extends string>(values: readonly Value[]): [Value, string][] =>
  values.map((value) => [value, value]);

interface ConditionProps {
  diagram: Diagram;
  label: string;
  value: Reference | undefined;
  onCommit(condition: Reference | undefined): void;
}

function Condition({ diagram: { state }, label, value, onCommit }: ConditionProps): ReactNode {
  return (
    <Setting
      label={label}
      placeholder="Always runs"
      title="It runs only while this bit is 1"
      value={value ? state.symbols.textOf(value) : ''}
      onCommit={(text) => onCommit(text.trim() ? state.symbols.referenceTo(text) : undefined)}
    />
  );
}

export function PageProperties({ diagram, page }: { diagram: Diagram; page: Page }): ReactNode {
  const change = (fields: Partial<Page>): void => changePage(diagram, page.id, fields);
  return (
    <section className="mb-3 flex flex-col gap-2">
      <Title name={pageTitle(diagram.state.fupla, page)} />
      <Setting
        label="Page name"
        value={page.name}
        onCommit={(name) => change({ name: name.trim() })}
      />
      <Setting
        label="Page comment"
        maxLength={10_000}
        value={page.comment ?? ''}
        onCommit={(comment) => change({ comment: comment || undefined })}
      />
      <Condition
        diagram={diagram}
        label="Page condition"
        value={page.condition}
        onCommit={(condition) => change({ condition })}
      />
      <Tick
        label="Disabled: not compiled"
        checked={page.disabled ?? false}
        onChange={({ target }) => change({ disabled: target.checked || undefined })}
      />
      <Tick
        label="Run the FBoxes in PG5's order"
        checked={page.runsAsInPg5 ?? false}
        onChange={({ target }) => change({ runsAsInPg5: target.checked || undefined })}
      />
    </section>
  );
}

export function BlockProperties({ diagram, block }: { diagram: Diagram; block: Block }): ReactNode {
  const change = (fields: Partial<Block>): void => changeBlock(diagram, block.id, fields);
  return (
    <section className="flex flex-col gap-2">
      <Title name={`${block.type} ${block.name}`} />
      <Setting
        label="Block name"
        value={block.name}
        onCommit={(text) => nameBlock(diagram, block, checkedName(text))}
      />
      <Pick
        label="Type"
        value={block.type}
        options={named(BLOCK_TYPES)}
        onPick={(type) => change({ type })}
      />
      <Setting
        label="Number"
        placeholder={block.type === 'XOB' ? 'An XOB needs one' : 'The build chooses'}
        value={String(block.number ?? '')}
        onCommit={(text) => change({ number: wholeNumber(text, 9999) })}
      />
      <Pick
        label="Scope"
        value={block.scope}
        options={named(['local', 'public'] as const)}
        onPick={(scope) => change({ scope })}
      />
      <Setting
        label="Block comment"
        maxLength={10_000}
        value={block.comment ?? ''}
        onCommit={(comment) => change({ comment: comment || undefined })}
      />
      <Condition
        diagram={diagram}
        label="Block condition"
        value={block.condition}
        onCommit={(condition) => change({ condition })}
      />
      {block.type === 'COB' && (
        <Setting
          label="Supervision"
          title="In units of 10 ms"
          placeholder="None; in 10 ms"
          value={String(block.supervisionTime ?? '')}
          onCommit={(text) => change({ supervisionTime: wholeNumber(text, 100_000) })}
        />
      )}
      {block.type === 'FB' && (
        <Parameters
          parameters={block.parameters ?? []}
          onChange={(parameters) => change({ parameters })}
          onAdd={() => change(withNewParameter(block))}
          onRemove={(index) =>
            diagram.edit((fupla) => withoutParameter(fupla, block.id, index, diagram.state.symbols))
          }
          onRename={(index, name) =>
            change(withParameterRenamed(block, index, name, diagram.state.symbols))
          }
        />
      )}
    </section>
  );
}

type Parameter = NonNullable<Block['parameters']>[number];

function Parameters(props: {
  parameters: Parameter[];
  onChange(parameters: Parameter[]): void;
  onAdd(): void;
  onRemove(index: number): void;
  onRename(index: number, name: string): void;
}): ReactNode {
  const { parameters, onChange, onAdd, onRemove, onRename } = props;
  return (
    <>
      <Heading>Parameters</Heading>
      {parameters.map((parameter, index) => (
        <div key={index} className="grid grid-cols-[auto_3fr_2fr_auto] items-center gap-1.5">
          <span className="text-muted tabular-nums">={index + 1}</span>
          <Entry
            aria-label={`Name of parameter ${index + 1}`}
            value={parameter.name}
            onCommit={(text) => onRename(index, checkedName(text))}
          />
          <Picker
            aria-label={`Type of parameter ${index + 1}`}
            value={parameter.type}
            options={named(DATA_TYPES)}
            onPick={(type) => onChange(parameters.with(index, { ...parameter, type }))}
          />
          <Button
            look="quiet"
            icon={X}
            aria-label={`Remove ${parameter.name}`}
            onClick={() => onRemove(index)}
          />
        </div>
      ))}
      <Button icon={Plus} className="w-fit" onClick={onAdd}>
        Add a parameter
      </Button>
    </>
  );
}
