import type { SourceFile } from '@pcd/model';
import { BuildStopped } from '../diagnostics/reporter';
import type { Target } from '../target';
import { Assembly } from './assembly';
import type { ObjectFile } from './object-file';
import type { ProjectFiles } from './project-files';
import { assembleLine } from './statements';
import { declareRows } from './symbol-rows';

export interface LinkedFile extends SourceFile {
  id: string;
  slots?: ObjectFile['slots'];
  parameterCounts?: ObjectFile['parameterCounts'];
}

/** Assembles a line. Whoever wants to watch the assembler passes their own. */
export type TakeLine = typeof assembleLine;

/** Reads a linked file with its includes and macros, in one pass. Operands wait for the linker. */
export function assembleFile(
  { id, path, text, slots, parameterCounts }: LinkedFile,
  files: ProjectFiles,
  target: Target,
  linesLeft: number,
  takeLine: TakeLine = assembleLine,
): { object: ObjectFile; pathsRead: Set<string> } {
  const object: ObjectFile = {
    id,
    path,
    text,
    slots,
    parameterCounts,
    symbols: new Map(),
    declarations: [],
    publics: new Set(),
    blocks: [],
    segments: [],
    data: [],
    dynamicRanges: {},
    libraries: [],
    writtenLines: [],
    diagnostics: [],
    linesRead: 0,
    incomplete: false,
    stopped: false,
  };
  const assembly = new Assembly(object, files, target, linesLeft);
  try {
    declareRows(assembly, path);
    do readFrame(assembly, takeLine);
    while (assembly.reader.leave());
    for (const part of [assembly.code, assembly.data, assembly.routines, assembly.symbols]) {
      part.finish();
    }
  } catch (error) {
    if (!(error instanceof BuildStopped)) throw error;
    object.stopped = true;
  }
  object.diagnostics = assembly.reporter.diagnostics.slice(
    assembly.keepOnlyLastDiagnostic ? -1 : 0,
  );
  object.linesRead = assembly.reader.linesRead;
  return { object, pathsRead: assembly.pathsRead };
}

/** Reads until a file or macro ends. Calls and includes change the frame on the way. */
function readFrame(assembly: Assembly, takeLine: TakeLine): void {
  const { reader, reporter, output } = assembly;
  for (let text = reader.next(); text !== undefined; text = reader.next()) {
    try {
      takeLine(assembly, text);
    } catch (error) {
      reporter.reportThrown(error, reader.site());
    }
  }
  for (const { site, state } of reader.frame.conditionals) {
    reporter.report('unbalanced', site, 'This $IF has no $ENDIF.');
    if (state !== 'taking') output.incomplete = true;
  }
}
