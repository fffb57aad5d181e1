import { MAX_ATTACHMENT_BYTES } from '@pcd/model';
import { EDITS } from '../accounts/roles';
import { readBody, type Reply, type Transfer, type TransferRoute } from '../http/transfer';
import { notFound } from '../trpc';
import { partsOf, sizeOfContent, storeContent } from './attachment-store';

/** Only contents travel here. Their names and owners are in the tree, where the browser puts them. */
export const attachmentRoutes: TransferRoute[] = [
  {
    method: 'POST',
    area: 'projects',
    name: 'attachments',
    needs: EDITS,
    async serve({ services: { database }, id, request }: Transfer): Promise<Reply> {
      const bytes = await readBody(request, MAX_ATTACHMENT_BYTES, 'An attached document');
      return { json: await database.$transaction((inOne) => storeContent(inOne, id, bytes)) };
    },
  },
  {
    method: 'GET',
    area: 'projects',
    name: 'attachments',
    async serve({ services: { database }, id, query }: Transfer): Promise<Reply> {
      const [hash = ''] = /^\w+$/.exec(query.get('hash') ?? '') ?? [];
      const key = { projectId: id, hash };
      const size = await sizeOfContent(database, key);
      if (size === undefined) throw notFound('document');
      return { fileName: query.get('name') ?? hash, size, content: partsOf(database, key) };
    },
  },
];
