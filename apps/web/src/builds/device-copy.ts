import { BuildCache, buildDevice, type Diagnostic, type LinkedSymbol } from '@pcd/compiler';
import {
  type FileEntry,
  type ProjectFile,
  sharedFilesOf,
  type SourceFile,
  type SymbolRow,
} from '@pcd/model';
import { fileDocument, readFile, readSymbols, symbolsDocument } from '@pcd/model/documents';
import * as Y from 'yjs';
import { makeReports } from '../reports/report';
import type { CheckAnswer, CheckJob, CheckSetting, EarlyErrors } from './check-protocol';
import { type DiagramIl, packDiagram } from './diagram-il';
import { spliceBetween } from './splice';

/** A document, with what was read from it since it last changed. */
interface Copy {
  document: Y.Doc;
  text?: string;
  rows?: SymbolRow[];
}

/** The worker's side of the live check. It reads again only the documents that have changed. */
export class DeviceCopy {
  private readonly copies = new Map<string, Copy>();
  private readonly cache = new BuildCache();
  private setting: CheckSetting | undefined;
  private last: { diagnostics: Diagnostic[]; symbols: LinkedSymbol[]; diagrams: DiagramIl[] } = {
    diagnostics: [],
    symbols: [],
    diagrams: [],
  };

  check(
    { setting = this.setting, updates }: CheckJob,
    tellEarly: (errors: EarlyErrors) => void,
  ): CheckAnswer {
    if (!setting) throw new Error('The first job must say what to check.');
    this.setting = setting;
    for (const [name, update] of updates) {
      const { document } = this.copyOf(name);
      Y.applyUpdate(document, update);
      this.copies.set(name, { document });
    }

    const { device: entry, unloaded, addresses, reports, standIns } = setting;
    const outside = setting.outside.map((each) => ({ ...each, file: this.withText(each.file) }));
    const commonFiles = outside.filter(({ isCommon }) => isCommon).map(({ file }) => file);
    const table = this.copyOf(symbolsDocument(entry.id));
    const device = {
      ...entry,
      files: entry.files.map((file) => this.withText(file)),
      symbols: (table.rows ??= readSymbols(table.document)),
    };
    const needs: string[] = [];
    function readOutside(wanted: string): SourceFile | undefined {
      const key = wanted.toLowerCase();
      const fileId = unloaded.get(key);
      if (fileId !== undefined) needs.push(fileId);
      const found = outside.find(({ path }) => path.toLowerCase() === key);
      return found && { path: found.path, text: found.file.text };
    }

    // Errors that only the end of a build finds would flicker if each early list were shown.
    const onEarlyErrors = (early: Diagnostic[]): void => {
      if (needs.length === 0 && errorCount(early) > errorCount(this.last.diagnostics))
        tellEarly({ early });
    };

    const sharedFiles = sharedFilesOf({ commonFiles }, device);
    const build = buildDevice(
      { device, folder: device.name, sharedFiles, readFile: readOutside },
      { addresses, cache: this.cache, onEarlyErrors, standIns, namesOnly: true },
    );
    if (needs.length > 0) return { needs };
    const diagrams = build.diagrams.map(packDiagram);
    const result = {
      diagnostics: spliceBetween(this.last.diagnostics, build.diagnostics),
      symbols: spliceBetween(this.last.symbols, build.symbols),
      diagrams: spliceBetween(this.last.diagrams, diagrams),
      buildId: build.ok ? build.buildId : null,
      reports: makeReports(reports, build, { device, commonFiles }),
    };
    this.last = { diagnostics: build.diagnostics, symbols: build.symbols, diagrams };
    return result;
  }

  private copyOf(name: string): Copy {
    const copy = this.copies.get(name) ?? { document: new Y.Doc() };
    this.copies.set(name, copy);
    return copy;
  }

  private withText(file: FileEntry): ProjectFile {
    const copy = this.copyOf(fileDocument(file.id));
    return { ...file, text: (copy.text ??= readFile(() => copy.document, file).text) };
  }
}

function errorCount(diagnostics: Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity === 'error').length;
}
