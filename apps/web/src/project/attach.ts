import { type Attachment, attachmentName, freeName, MAX_ATTACHMENT_BYTES } from '@pcd/model';
import { addAttachment, readTree } from '@pcd/model/documents';
import { v4 as newId } from 'uuid';
import { attempt } from '../api/api';
import { download, upload } from '../api/transfer';
import { chooseFiles } from '../ui/local-files';
import type { Session } from '../workbench/session';
import { announceTakenNames } from './taken-names';

/** A device of null stands for the project as a whole. */
export function attachmentsOf(session: Session, deviceId: string | null): Attachment[] {
  return readTree(session.tree).attachments.filter((each) => each.deviceId === deviceId);
}

export async function chooseAndAttach(session: Session, deviceId: string | null): Promise<void> {
  await attach(session, deviceId, await chooseFiles({ multiple: true }));
}

/** One after the other. A file that fails does not keep back the rest. */
export async function attach(
  session: Session,
  deviceId: string | null,
  files: File[],
): Promise<void> {
  // The user may leave the project before an upload has ended.
  const release = session.hold();
  for (const file of files) {
    await attempt(async () => {
      const content = await upload<Pick<Attachment, 'hash' | 'size'>>(
        `Attaching ${file.name}`,
        `/api/projects/${session.project.id}/attachments`,
        { file, maxBytes: MAX_ATTACHMENT_BYTES },
      );
      if (!content) return;
      const taken = attachmentsOf(session, deviceId).map(({ name }) => name);
      const wanted = attachmentName(file.name);
      const name = freeName(wanted, taken);
      addAttachment(session.tree, { ...content, id: newId(), deviceId, name });
      announceTakenNames([{ wanted, given: name }]);
    });
  }
  release();
}

export function saveAttachment({ project }: Session, { hash, name }: Attachment): void {
  const path = `/api/projects/${project.id}/attachments?${new URLSearchParams({ hash, name })}`;
  void attempt(() => download(`Fetching ${name}`, path, name));
}
