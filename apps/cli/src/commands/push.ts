import { InputError } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { z } from 'zod';
import { type Outcome, printable, UsageError } from '../outcome';
import { readWholeFolder } from '../project-folder';
import { projectIdIn, ServerClient } from '../server-client';

interface Options {
  server: string;
  project?: string;
  organisation?: string;
  ifVersion?: number;
}

const meSchema = z.object({
  organisations: z.array(z.object({ id: z.string(), name: z.string() })),
});
const createdSchema = z.object({ projectId: z.string(), name: z.object({ given: z.string() }) });
const pushedSchema = z.object({
  projectId: z.string(),
  version: z.number(),
  changedCount: z.number(),
  otherAddresses: z.array(z.string()),
});

export async function push(folder: string, options: Options): Promise<Outcome> {
  const { project, organisation, ifVersion } = options;
  if (ifVersion && !project) throw new UsageError('--if-version needs --project.');
  const server = new ServerClient(options.server);
  const zip = await packBackup(readWholeFolder(folder));

  if (!project) {
    const path = `/api/organisations/${await chooseOrganisation(server, organisation)}/restore`;
    const { projectId, name } = await server.upload(path, createdSchema, zip);
    const text = `Created ${printable(name.given)}: ${server.linkTo(projectId)}`;
    return { ok: true, text, json: { projectId, version: 1 } };
  }

  const query = ifVersion ? `?ifVersion=${ifVersion}` : '';
  const pushed = await server.upload(
    `/api/projects/${projectIdIn(project)}/contents${query}`,
    pushedSchema,
    zip,
  );
  const { projectId, version, changedCount, otherAddresses } = pushed;
  for (const device of otherAddresses) {
    process.stderr.write(
      `warning: The server has given other dynamic addresses in ${printable(device)}, and keeps them. Pull to get them.\n`,
    );
  }
  const text =
    changedCount > 0
      ? `Pushed as version ${version}: ${server.linkTo(projectId)}?history=${version}`
      : `No file differs from version ${version}.`;
  return { ok: true, text, json: { projectId, version } };
}

async function chooseOrganisation(
  server: ServerClient,
  wanted: string | undefined,
): Promise<string> {
  const { organisations } = await server.call('accounts.me', meSchema);
  const [only, second] = organisations.filter(
    ({ id, name }) =>
      wanted === undefined || id === wanted || name.toLowerCase() === wanted.toLowerCase(),
  );
  if (only && !second) return only.id;
  if (organisations.length === 0) throw new InputError('This account is in no organisation.');
  const choices = organisations.map(({ id, name }) => `${printable(name)} (${id})`);
  throw new UsageError(`Give --organisation one of: ${choices.join(', ')}.`);
}
