import { InputError, type SymbolRow } from '@pcd/model';
import { assembleFile, type LinkedFile } from './assembler/assemble-file';
import type { ObjectFile } from './assembler/object-file';
import type { ProjectFiles } from './assembler/project-files';
import { DiagramFile } from './fupla/diagram-file';
import type { Target } from './target';

interface Assembled {
  object: ObjectFile;
  paths: string[];
  inputs: (string | undefined)[];
}

/** Keep one for each device, and only the files that changed are assembled again. */
export class BuildCache {
  private files = new Map<string, Assembled>();
  private diagrams = new Map<string, DiagramFile>();

  /** By file id. Forgets all others. */
  diagramsOf(files: LinkedFile[]): ReadonlyMap<string, DiagramFile> {
    const entries = files.map((file): [string, DiagramFile] => {
      const known = this.diagrams.get(file.id);
      const isCurrent = known?.source.text === file.text && known.source.path === file.path;
      return [file.id, isCurrent ? known : new DiagramFile(file)];
    });
    return (this.diagrams = new Map(entries));
  }

  constructor(private readonly assemble = assembleFile) {}

  /** Tells whether the file had to be assembled. */
  objectOf(
    file: LinkedFile,
    files: ProjectFiles,
    target: Target,
    linesLeft: number,
  ): { object: ObjectFile; isNew: boolean } {
    const known = this.files.get(file.id);
    if (known && !known.object.stopped && known.object.linesRead <= linesLeft) {
      const inputs = inputsOf(file, known.paths, files, target);
      if (inputs.every((input, index) => input === known.inputs[index])) {
        return { object: known.object, isNew: false };
      }
    }
    const { object, pathsRead } = this.assemble(file, files, target, linesLeft);
    const paths = [file.path, ...pathsRead];
    this.files.set(file.id, { object, paths, inputs: inputsOf(file, paths, files, target) });
    return { object, isNew: true };
  }

  keepOnly(objects: ObjectFile[]): void {
    const ids = new Set(objects.map(({ id }) => id));
    this.files = new Map([...this.files].filter(([id]) => ids.has(id)));
  }
}

/** All that an object file depends on. */
function inputsOf(
  { path, text }: LinkedFile,
  paths: string[],
  files: ProjectFiles,
  target: Target,
): Assembled['inputs'] {
  const contents = paths.flatMap((each) => {
    const file = files.read(each);
    const rows = textOfRows(files.rowsOf(each));
    return file instanceof InputError
      ? [file.message, undefined, rows]
      : [file?.path, file?.text, rows];
  });
  return [path, text, files.deviceFolder, JSON.stringify(target), ...contents];
}

const rowTexts = new WeakMap<SymbolRow[], string>();

function textOfRows(rows: SymbolRow[]): string {
  const text = rowTexts.get(rows) ?? JSON.stringify(rows);
  rowTexts.set(rows, text);
  return text;
}
