import { SPELLINGS } from '@pcd/compiler/instructions';
import type { ReactNode } from 'react';
import { FBoxHelp } from '../fupla/lazy';
import { Empty, Facts, Heading } from '../ui/parts';
import { useWorkbench } from '../workbench/session';
import { MessageHelp } from './message-help';

export function HelpPanel(): ReactNode {
  const topic = useWorkbench((state) => state.helpTopic);
  if (topic && 'code' in topic) return <MessageHelp code={topic.code} />;
  if (topic && 'fbox' in topic) return <FBoxHelp type={topic.fbox} />;

  const mnemonic = topic?.mnemonic;
  const spelling = SPELLINGS.get(mnemonic ?? '');
  if (!spelling)
    return (
      <Empty text="Put the cursor on an instruction, or press F1 on an FBox, to read what it does." />
    );

  const { family, help, operands, flags, lines, simulated, evidence } = spelling.instruction;
  return (
    <article className="flex flex-col gap-3 p-3">
      <h2>
        <b className="text-sm font-semibold">{mnemonic}</b>{' '}
        <span className="text-muted">· {family}</span>
      </h2>
      <p>
        {help} {spelling.indexed && 'This form adds the index register to the address.'}
      </p>
      {operands.length > 0 && <Heading>Operands</Heading>}
      <Facts facts={operands.map(({ name, accepts }) => [name, accepts.join(', ')])} />
      <Heading>Details</Heading>
      <Facts
        facts={[
          ['Status flags', flags ? [...flags].join(', ') : 'Unchanged'],
          ['Program lines', String(lines)],
        ]}
      />
      {!simulated && <p className="text-warning">The virtual PCD passes over this instruction.</p>}
      {evidence !== 'behaviour' && (
        <p className="text-muted">No published source confirms its exact behaviour.</p>
      )}
    </article>
  );
}
