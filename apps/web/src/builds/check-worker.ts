import { BuildCache, buildDevice } from '@pcd/compiler';
import { type SourceFile, sharedFilesOf } from '@pcd/model';
import { makeReport } from '../reports/report';
import type { CheckAnswer, CheckJob } from './checker';

const cache = new BuildCache();

function check({
  device,
  commonFiles,
  otherFiles,
  unloaded,
  addresses,
  reports,
}: CheckJob): CheckAnswer {
  const files = new Map(otherFiles.map((file) => [file.path.toLowerCase(), file]));
  const needs: string[] = [];
  function readFile(path: string): SourceFile | undefined {
    const fileId = unloaded.get(path.toLowerCase());
    if (fileId !== undefined) needs.push(fileId);
    return files.get(path.toLowerCase());
  }

  const sharedFiles = sharedFilesOf({ commonFiles }, device);
  const build = buildDevice(
    { device, folder: device.name, sharedFiles, readFile },
    { addresses, cache },
  );
  if (needs.length > 0) return { needs };
  return {
    diagnostics: build.diagnostics,
    symbols: build.symbols,
    buildId: build.ok ? build.buildId : null,
    reports: build.ok ? reports.map((kind) => makeReport(kind, build.reports)) : [],
  };
}

addEventListener('message', ({ data }: MessageEvent<CheckJob>) => postMessage(check(data)));
