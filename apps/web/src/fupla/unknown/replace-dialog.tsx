import type { UnknownMacro } from '@pcd/compiler/fupla';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/api';
import { Button } from '../../ui/button';
import { Loading } from '../../ui/card-page';
import { Modal } from '../../ui/dialog';
import { Fault } from '../../ui/form';
import { countOf, Empty } from '../../ui/parts';
import { type Column, Table } from '../../ui/table';
import { useSession } from '../../workbench/session';
import { ReplaceForm } from './replace-form';

export function ReplaceDialog({ firstMacro }: { firstMacro: string | undefined }): ReactNode {
  const session = useSession();
  const [macro, setMacro] = useState(firstMacro);
  const { data, error, refetch } = useQuery(
    api.fboxes.unknown.queryOptions({ projectId: session.project.id }, { gcTime: 0, staleTime: 0 }),
  );
  const close = (): void => session.showDialog();
  const chosen = data?.find((each) => each.macro === macro);

  if (chosen) {
    const { count, files } = chosen;
    const where = files.length === 1 ? files[0] : countOf(files.length, 'file');
    return (
      <Modal
        isWide
        title={`Replace ${chosen.macro}`}
        lead={`${countOf(count, 'instance')} in ${where}. The history keeps the project as it is now.`}
        onClose={close}
      >
        <ReplaceForm
          unknown={chosen}
          onBack={() => setMacro(undefined)}
          onDone={() => refetch().then(() => setMacro(undefined))}
        />
      </Modal>
    );
  }
  return (
    <Modal
      isWide
      title="Unknown FBoxes"
      lead="What these do is in the vendor's libraries. Each can be replaced in all files at once."
      onClose={close}
    >
      <Fault error={error} />
      {!data && !error && <Loading />}
      {data?.length === 0 && <Empty text="This project has no unknown FBoxes." />}
      {data?.[0] && <Table label="Unknown FBoxes" columns={columnsFor(setMacro)} rows={data} />}
    </Modal>
  );
}

function columnsFor(choose: (macro: string) => void): Column<UnknownMacro>[] {
  return [
    { title: 'Macro', cell: ({ macro }) => macro, sortKey: ({ macro }) => macro },
    { title: 'Caption', look: 'w-32', cell: ({ caption }) => caption },
    {
      title: 'Family',
      look: 'w-44',
      cell: ({ family }) => family,
      sortKey: ({ family }) => family,
    },
    { title: 'Count', look: 'w-18 text-right', cell: ({ count }) => count },
    {
      title: 'Action',
      look: 'w-24',
      cell: ({ macro }) => (
        <Button className="h-6!" aria-label={`Replace ${macro}`} onClick={() => choose(macro)}>
          Replace
        </Button>
      ),
    },
  ];
}
