import {
  type AddressTable,
  type DeviceSources,
  fileKind,
  filePath,
  type SymbolRow,
  withLfLineEnds,
} from '@pcd/model';
import { assembleDevice } from '../assemble-device';
import type { LinkedFile } from '../assembler/assemble-file';
import { ProjectFiles } from '../assembler/project-files';
import { BuildCache } from '../build-cache';
import { buildDevice } from '../build-device';
import type { CompiledDiagram, DiagramPlace, Place } from '../build-result';
import type { DeviceBuild } from '../device-build';
import type { Origin } from '../diagnostics/site';
import { DiagramFile } from '../fupla/diagram-file';
import { placeOfLine, spanAt } from '../fupla/il-writer';
import { LIMITS } from '../limits';
import type { Declaration } from '../symbols/declaration';
import { fileScope, type Scope } from '../symbols/scope';
import { withoutExpansionMarks } from '../syntax/names';
import { targetOf } from '../target';
import { type MacroWords, macroWordsByLine } from './macro-words';
import { Meanings } from './meanings';
import { wordsIn } from './names-in-line';
import { Readings } from './readings';
import { writtenWords } from './written-words';

/** What someone declared once, however many linked files or devices read that declaration. */
export interface DeclaredSymbol {
  /** The same in every device that has it. */
  id: string;
  /** With its groups. */
  name: string;
  file: string;
  line: number;
  rowId: string | undefined;
  /** `inner` is out of a test's reach: a label, a macro's local, or in a file that is not built. */
  reach: 'public' | 'local' | 'inner';
}

const ROW_FIELDS = ['value', 'firstTimeValue', 'content'] as const;
export type RowField = (typeof ROW_FIELDS)[number];

/** A place that names a symbol, its declaration in a text included. */
export interface Use extends Place {
  symbol: DeclaredSymbol;
  written: string;
  /** Set if it stands in the symbol table. The columns then count within that field. */
  row?: { id: string; field: RowField };
  /** Set if it is on a diagram. The line is then that of the diagram's IL. */
  diagram?: DiagramPlace | undefined;
}

/** The symbols of a device and the places that name them. Errors in the program do no harm. */
export class DeviceNames {
  readonly build: DeviceBuild;
  readonly readings = new Readings();
  readonly meanings: Meanings;
  /** The paths of the files that were read. */
  readonly files = new Set<string>();
  /** The IL of the diagrams among them, by path. */
  readonly diagrams: Map<string, CompiledDiagram>;
  private readonly symbolsById = new Map<string, DeclaredSymbol>();
  private readonly declarationsById = new Map<string, Declaration[]>();
  private readonly originNumbers = new Map<Origin, number>();
  private readonly macroWords = new Map<string, (MacroWords | undefined)[]>();
  private readonly projectFiles: ProjectFiles;
  private foundUses: Use[] | undefined;

  constructor(
    readonly sources: DeviceSources,
    addresses?: AddressTable,
  ) {
    const { readings } = this;
    this.projectFiles = new ProjectFiles(sources);
    const cache = new BuildCache(readings.assemble);
    const { objects } = assembleDevice(sources, targetOf(sources.device), cache);
    this.build = buildDevice(sources, { addresses, cache });
    this.diagrams = new Map(this.build.diagrams.map((diagram) => [diagram.path, diagram]));
    readings.keepOnly(objects);
    this.meanings = new Meanings(readings.objects, readings.guesses);
    const linked = readings.objects.length;
    this.noteOrigins();
    this.readFilesLeftOut();
    readings.objects.forEach(({ declarations }, index) => {
      for (const declaration of declarations) this.declare(declaration, index < linked);
    });
  }

  get symbols(): DeclaredSymbol[] {
    return [...this.symbolsById.values()];
  }

  get uses(): Use[] {
    return (this.foundUses ??= this.findUses());
  }

  symbolOf(declaration: Declaration): DeclaredSymbol | undefined {
    return this.symbolsById.get(idOf(declaration));
  }

  /** Where a line of a diagram's IL was made from, and that place in words. */
  onDiagram(file: string, line: number): { place: DiagramPlace; title: string } | undefined {
    const span = spanAt(this.diagrams.get(file)?.spans ?? [], line);
    return span && { place: placeOfLine(span, line), title: span.title };
  }

  /** Another symbol that has this full name where the given one is declared. */
  namesake(symbol: DeclaredSymbol, name: string): DeclaredSymbol | undefined {
    for (const declaration of this.declarationsById.get(symbol.id) ?? []) {
      const isInner = declaration.block !== undefined;
      const other = this.meanings.find(isInner ? name : `.${name}`, declaration.scope);
      if (other && idOf(other) !== symbol.id) return this.symbolOf(other);
    }
    return undefined;
  }

  /** Tells declarations apart by where they were read, so that a rename does not change it. */
  positionOf({ origin, line, kind, scope }: Declaration): string {
    if (!origin.row) return `${this.originNumbers.get(origin)}:${line}:${kind}`;
    const object = this.readings.objects.find(({ symbols }) => symbols === scope.file);
    return `${object?.id}#${origin.row.id}`;
  }

  /** Each row of the symbol table, once for each linked file that reads it. */
  *rows(): Generator<{ row: SymbolRow; file: string; scope: Scope }> {
    const seen = new Set<Origin>();
    for (const { origin, scope } of this.readings.lines) {
      if (origin.macro || seen.has(origin)) continue;
      seen.add(origin);
      const { file } = origin;
      const atTop = origin.from ? scope : fileScope(scope.file);
      for (const row of this.projectFiles.rowsOf(file)) yield { row, file, scope: atTop };
    }
  }

  private declare(declaration: Declaration, isLinked: boolean): void {
    const { kind, name, origin, line, expansion, block, scope } = declaration;
    if (kind === 'external' || this.readings.guesses.has(declaration)) return;
    const first = kind === 'variable' && this.meanings.find(block ? name : `.${name}`, scope);
    if (first && first !== declaration) return;
    const id = idOf(declaration);
    const known = this.declarationsById.get(id);
    if (known) return void known.push(declaration);
    this.declarationsById.set(id, [declaration]);
    const isInner = kind === 'label' || expansion !== undefined || !isLinked;
    this.symbolsById.set(id, {
      id,
      name: withoutExpansionMarks(name),
      file: origin.file,
      line,
      rowId: origin.row?.id,
      reach: this.meanings.isPublic(declaration) ? 'public' : isInner ? 'inner' : 'local',
    });
  }

  private noteOrigins(): void {
    for (const { origin } of this.readings.lines) {
      if (!this.originNumbers.has(origin)) this.originNumbers.set(origin, this.originNumbers.size);
      this.files.add(origin.file);
    }
  }

  /** A file that is left out of the build should still fit when it is taken in again. */
  private readFilesLeftOut(): void {
    const { device, folder } = this.sources;
    for (const kind of ['il', 'graftec', 'include']) {
      for (const { id, name, text } of device.files) {
        const path = filePath(folder, name);
        if (fileKind(name) !== kind || this.files.has(path)) continue;
        const file = { id, path, text };
        const il = kind === 'graftec' ? this.withChartsAsIl(file) : file;
        this.readings.assemble(il, this.projectFiles, targetOf(device), LIMITS.sourceLines);
        this.noteOrigins();
      }
    }
  }

  /** The types of symbols matter only to the code of FBoxes, which need not be right here. */
  private withChartsAsIl(file: LinkedFile): LinkedFile {
    const { text, il } = new DiagramFile(file).translate(() => ({ type: 'malformed' }), new Map());
    this.diagrams.set(file.path, { path: file.path, text, spans: il.spans });
    return { ...file, text };
  }

  private macroWordsAt(file: string, line: number): MacroWords | undefined {
    let byLine = this.macroWords.get(file);
    if (!byLine) {
      const text = withLfLineEnds(
        (this.diagrams.get(file) ?? this.sources.readFile(file))?.text ?? '',
      );
      byLine = /MACRO/i.test(text) ? macroWordsByLine(text.split('\n')) : [];
      this.macroWords.set(file, byLine);
    }
    return byLine[line - 1];
  }

  private findUses(): Use[] {
    const uses = new Map<string, Use>();
    const add = (
      { text, start, declaration }: { text: string; start: number; declaration?: Declaration },
      place: Pick<Use, 'file' | 'line' | 'row' | 'diagram'>,
    ): void => {
      const symbol = declaration && this.symbolOf(declaration);
      if (!symbol) return;
      const { file, line, row } = place;
      const columns = { column: start + 1, endColumn: start + 1 + text.length };
      const key = [file, line, row?.id, row?.field, start, symbol.id].join(':');
      uses.set(key, { ...place, ...columns, symbol, written: text });
    };

    const macroWordsAt = this.macroWordsAt.bind(this);
    for (const word of writtenWords(this.readings.lines, this.meanings, macroWordsAt)) {
      const [file, line] = [word.reading.origin.file, word.reading.line];
      add(word, { file, line, diagram: this.onDiagram(file, line)?.place });
    }
    for (const { row, file, scope } of this.rows()) {
      for (const field of ROW_FIELDS) {
        for (const word of wordsIn(row[field] ?? '')) {
          add(this.meanings.bind(word, scope), { file, line: 1, row: { id: row.id, field } });
        }
      }
    }
    return [...uses.values()];
  }
}

function idOf({ origin, line, key }: Declaration): string {
  return `${origin.file}:${origin.row?.id ?? line}:${withoutExpansionMarks(key)}`;
}
