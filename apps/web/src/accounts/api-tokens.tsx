import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, client } from '../api/api';
import { Button } from '../ui/button';
import { CopyField } from '../ui/copy-field';
import { Dialog } from '../ui/dialog';
import { Fault, Field, Form } from '../ui/form';
import { FormModal } from '../ui/form-modal';
import { Empty, timeOf } from '../ui/parts';
import { refreshAll } from './signed-in';

export function ApiTokens(): ReactNode {
  const { data: tokens, error } = useQuery(api.tokens.list.queryOptions());
  const [revoking, setRevoking] = useState<{ id: string; name: string }>();
  return (
    <>
      <div className="mt-4 flex items-center gap-2">
        <h2 className="grow text-base font-semibold">API tokens</h2>
        <Dialog
          title="New API token"
          lead="Whoever has it can do what you can, in all your organisations."
          trigger={<Button icon={Plus}>New token</Button>}
        >
          <NewToken />
        </Dialog>
      </div>
      <Fault error={error} />
      {tokens?.length === 0 && (
        <div className="rounded-lg border bg-surface">
          <Empty text="A token lets a script or the pcd command work as you, without your password." />
        </div>
      )}
      <ul
        aria-label="API tokens"
        className="divide-y rounded-lg border bg-surface px-4 empty:hidden"
      >
        {tokens?.map(({ id, name, createdAt, lastUsedAt }) => (
          <li key={id} className="flex items-center gap-4 py-2">
            <div className="min-w-0 grow">
              <p className="truncate font-medium">{name}</p>
              <p className="text-xs text-muted tabular-nums">
                Made {timeOf(createdAt)} ·{' '}
                {lastUsedAt ? `Last used ${timeOf(lastUsedAt)}` : 'Never used'}
              </p>
            </div>
            <Button aria-label={`Revoke ${name}`} onClick={() => setRevoking({ id, name })}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      {revoking && (
        <FormModal
          title={`Revoke ${revoking.name}?`}
          lead="Whatever uses it stops at once, and any controller that you hold is freed."
          submitLabel="Revoke"
          onSubmit={() => client.tokens.revoke.mutate({ tokenId: revoking.id }).then(refreshAll)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}

function NewToken(): ReactNode {
  const [token, setToken] = useState<string>();

  async function create(field: (name: string) => string): Promise<void> {
    setToken((await client.tokens.create.mutate({ name: field('name') })).token);
    await refreshAll();
  }
  return token ? (
    <>
      <CopyField label="Token" noun="token" text={token} />
      <p className="mt-2 text-xs text-muted">Keep it secret. It is not shown again.</p>
    </>
  ) : (
    <Form submitLabel="Create token" onSubmit={create}>
      <Field label="What it is for" name="name" maxLength={100} autoComplete="off" />
    </Form>
  );
}
