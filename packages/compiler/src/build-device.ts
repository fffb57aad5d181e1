import {
  type AddressTable,
  type DeviceSources,
  emptyAddressTable,
  type SourceFile,
} from '@pcd/model';
import { assembleDevice, linkedFilesOf } from './assemble-device';
import type { ObjectFile } from './assembler/object-file';
import { BuildCache } from './build-cache';
import type { Diagnostic, LinkedSymbol } from './build-result';
import { checkOptions, withRangesFromSource } from './check-options';
import type { DeviceBuild } from './device-build';
import { BuildStopped, Reporter } from './diagnostics/reporter';
import { startOf } from './diagnostics/site';
import { compiledDiagrams, placedOnDiagram, reportFaults } from './fupla/diagram-results';
import { countUnknown, reportUnknown, withoutStandIns } from './fupla/unknown/messages';
import { link, type LinkedProgram } from './linker/link';
import { makeImage, makeSourceMap } from './linker/make-image';
import { listSymbols } from './linker/symbol-list';
import { BuildReports } from './reports/build-reports';
import { targetOf } from './target';
import { warnAbout } from './warnings';
import { NamesReporter, reportWithoutSource } from './without-source';

export interface BuildSettings {
  addresses?: AddressTable;
  cache?: BuildCache;
  /** For a simulation alone: unknown FBoxes do nothing, and their outputs can be set. */
  standIns?: boolean | undefined;
  /** Only the symbols are wanted, so it is no fault that a device is without its source. */
  namesOnly?: boolean;
  /** Gets the messages so far if there are errors half-way, by when most slips have been found. */
  onEarlyErrors?(diagnostics: Diagnostic[]): void;
}

/** Synchronous and pure. Faults in the sources are reported as diagnostics, never thrown. */
export function buildDevice(sources: DeviceSources, settings: BuildSettings = {}): DeviceBuild {
  const { addresses = emptyAddressTable(), cache = new BuildCache(), onEarlyErrors } = settings;
  const { device, folder } = sources;
  const deviceSite = startOf({ file: linkedFilesOf(sources)[0]?.path ?? (folder || device.name) });
  const reporter = device.withoutSource ? new NamesReporter() : new Reporter();
  const target = targetOf(device);
  const { objects, assembled, translations } = assembleDevice(sources, target, cache);
  const diagnosticsSoFar = (): Diagnostic[] =>
    inReadingOrder(reporter.diagnostics).map((each) => placedOnDiagram(each, translations));
  let program: LinkedProgram | undefined;
  let symbols: LinkedSymbol[] = [];
  try {
    checkOptions(device, target, reporter, deviceSite);
    reportUnknown(translations, reporter, settings.standIns ?? false);
    reportFaults(translations, reporter);
    for (const { diagnostics } of objects) {
      for (const diagnostic of diagnostics) reporter.add(diagnostic);
    }
    if (!objects.some(({ stopped }) => stopped)) {
      const ranges = objects.map(({ dynamicRanges }) => dynamicRanges);
      program = link(
        objects,
        withRangesFromSource(target, ranges),
        addresses,
        reporter,
        deviceSite,
        () => reporter.failed && onEarlyErrors?.(diagnosticsSoFar()),
      );
      symbols = listSymbols(program);
      if (!settings.standIns) symbols = withoutStandIns(symbols, translations);
      if (!reporter.failed) warnAbout(program);
    }
    if (device.withoutSource) {
      const named = { name: device.name, symbols, site: deviceSite };
      reportWithoutSource(named, settings.namesOnly ?? false, reporter);
    }
  } catch (error) {
    if (!(error instanceof BuildStopped)) throw error;
  }

  const summary = {
    symbols,
    diagnostics: diagnosticsSoFar(),
    diagrams: compiledDiagrams(translations),
    assembled,
    unknownFBoxes: countUnknown(translations),
  };
  if (!program || reporter.failed || device.withoutSource)
    return { ok: false, ...summary, addresses };
  const image = makeImage(device.name, program);
  return {
    ok: true,
    ...summary,
    addresses: program.addresses,
    buildId: image.buildId,
    image,
    sourceMap: makeSourceMap(program),
    writtenFiles: writtenFiles(objects),
    reports: new BuildReports(program, image, symbols, translations),
  };
}

function inReadingOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  const order = new Map(files.map((file, index) => [file, index]));
  const rank = ({ file, code }: Diagnostic) =>
    code === 'too-many-messages' ? files.length : (order.get(file) ?? 0);
  return diagnostics.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line);
}

function writtenFiles(objects: ObjectFile[]): SourceFile[] {
  const files = new Map<string, SourceFile>();
  for (const { path, text } of objects.flatMap(({ writtenLines }) => writtenLines)) {
    const file = files.get(path.toLowerCase()) ?? { path, text: '' };
    file.text += `${text}\n`;
    files.set(path.toLowerCase(), file);
  }
  return [...files.values()];
}
