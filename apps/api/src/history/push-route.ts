import { randomUUID } from 'node:crypto';
import { InputError, MAX_BACKUP_BYTES } from '@pcd/model';
import { EDITS } from '../accounts/roles';
import { storeAttachedFiles } from '../attachments/attachment-store';
import { readBody, type Reply, type Transfer, type TransferRoute } from '../http/transfer';
import { changeProject } from '../projects/change-project';
import { currentVersion, versionByNumber, versionNumberSchema } from './keep-version';
import { rewriteProject } from './rewrite-project';

/** Makes a project hold what a zipped folder does, as a new change. */
export const pushRoute: TransferRoute = {
  method: 'POST',
  area: 'projects',
  name: 'contents',
  needs: EDITS,
  async serve({ services, userId, id: projectId, query, request }: Transfer): Promise<Reply> {
    const { database, workers } = services;
    const number = versionNumberSchema.safeParse(Number(query.get('ifVersion'))).data;
    if (query.has('ifVersion') && !number) throw new InputError('Give the number of a version.');
    const expected = number && (await versionByNumber(database, { projectId, number }));

    const zip = await readBody(request, MAX_BACKUP_BYTES, 'A project');
    const {
      project,
      addresses,
      attachments: files = [],
    } = await workers.inTurn((run) => run('readBackup', zip));
    const stored = await database.$transaction((transaction) =>
      storeAttachedFiles(transaction, projectId, files),
    );
    const attachments = stored.map((entry) => ({ ...entry, id: randomUUID() }));
    const pushed = { contents: { ...project, attachments }, addresses };

    let otherAddresses: string[] = [];
    const version = await rewriteProject(services, {
      projectId,
      authorId: userId,
      event: 'Pushed from a folder',
      async decide(present, run) {
        if (expected && expected.outlineHash !== present.outlineHash) {
          throw new InputError(`The project has changed since version ${number}. Pull it first.`);
        }
        const result = await run('packPushed', { present, pushed });
        otherAddresses = result.otherAddresses;
        return result.wanted;
      },
    });

    const { name, description } = project;
    if (
      await database.project.count({
        where: { id: projectId, draftOfId: null, NOT: { name, description } },
      })
    ) {
      await changeProject({ ...services, user: { id: userId } }, projectId, { name, description });
    }
    const newest = version ?? (await currentVersion(services, projectId));
    return {
      json: {
        projectId,
        version: newest.number,
        changedCount: version?.changedCount ?? 0,
        otherAddresses,
      },
    };
  },
};
