import { fromEvent } from 'file-selector';
import { useEffect, useState } from 'react';
import { attempt } from '../api/api';
import type { ImportJob } from './import-worker';

export function withPaths(files: File[]): ImportJob['files'] {
  return files.map((file) => {
    const path = 'relativePath' in file ? String(file.relativePath) : file.webkitRelativePath;
    return { file, path: path.replace(/^\.?\//, '') || file.name };
  });
}

/** Takes the files and folders that are dropped anywhere on the page. Tells while some hover. */
export function useDroppedFiles(onDrop: (files: File[]) => void): boolean {
  const [isHovering, setHovering] = useState(false);
  useEffect(() => {
    // A browser says that the drag has left an element after it has entered the next.
    let depth = 0;
    function listener(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'dragenter') depth++;
      if (event.type === 'dragleave') depth--;
      if (event.type === 'drop') {
        depth = 0;
        void attempt(async () => {
          const files = (await fromEvent(event)).filter((each) => each instanceof File);
          if (files.length === 0) throw new Error('There is no file in what was dropped.');
          onDrop(files);
        });
      }
      setHovering(depth > 0);
    }
    const stop = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, listener, { signal: stop.signal });
    return () => stop.abort();
  }, [onDrop]);
  return isHovering;
}
