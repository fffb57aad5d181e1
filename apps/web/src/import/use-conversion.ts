import type { CodePage } from '@pcd/model';
import { useEffect, useState } from 'react';
import type { ImportJob, ImportNews } from './import-worker';

const STARTING: ImportNews = { progress: { fraction: 0, doing: 'Reading the files' } };

/** The latest news of converting these files. Closing the dialog stops the work. */
export function useConversion(files: ImportJob['files'], codePage: CodePage): ImportNews {
  const [latest, setLatest] = useState<ImportJob & { news: ImportNews }>();
  useEffect(() => {
    const job: ImportJob = { files, codePage };
    const worker = new Worker(new URL('./import-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data: news }: MessageEvent<ImportNews>) => setLatest({ ...job, news });
    worker.onerror = () =>
      setLatest({ ...job, news: { error: 'The import stopped. Reload the page, and try again.' } });
    worker.postMessage(job);
    return () => worker.terminate();
  }, [files, codePage]);
  return latest?.files === files && latest.codePage === codePage ? latest.news : STARTING;
}
