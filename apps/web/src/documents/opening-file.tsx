import { fileDocument } from '@pcd/model/documents';
import { type ReactNode, useSyncExternalStore } from 'react';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { useSession } from '../workbench/session';

/** Stands in for the editor of a file that has not loaded. */
export function OpeningFile({ fileId }: { fileId: string }): ReactNode {
  const { documents } = useSession();
  const isMissing = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(fileId)).isUnavailable,
  );
  if (!isMissing) return <Loading label="Opening the file" />;
  return <Empty text="This browser has no copy of this file. It opens once the server is back." />;
}
