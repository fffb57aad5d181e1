import { buildDevice, type DeviceBuild, type Diagnostic, type Place } from '@pcd/compiler';
import type { DeviceSources } from '@pcd/model';
import type { LoadedDevice } from './load-path';
import type { Outcome } from './outcome';

export interface BuiltDevice {
  sources: DeviceSources;
  build: DeviceBuild;
}

/** A longer line is not quoted: it would wrap, and the marks under it would be off. */
const LONGEST_QUOTED_LINE = 160;

export function buildDevices(devices: LoadedDevice[], standIns = false): BuiltDevice[] {
  return devices.map(({ sources, addresses }) => {
    return { sources, build: buildDevice(sources, { addresses, standIns }) };
  });
}

/** What `pcd build` says, and what other commands say when their build fails. */
export function buildOutcome(devices: BuiltDevice[]): Outcome {
  const ok = devices.every(({ build }) => build.ok);
  return {
    ok,
    text: devices.map(describeBuild).join('\n\n'),
    json: {
      ok,
      diagnostics: devices.flatMap(({ sources, build }) =>
        build.diagnostics.map((diagnostic) => ({ ...diagnostic, device: sources.device.name })),
      ),
      devices: devices.map(({ sources, build }) => ({
        name: sources.device.name,
        buildId: build.ok ? build.buildId : null,
        buildIdRegister: build.ok ? build.image.buildIdRegister : null,
        symbols: build.symbols,
      })),
    },
  };
}

function describeBuild({ sources, build }: BuiltDevice): string {
  const { name, files } = sources.device;
  const texts = new Map<string, string[]>();
  function sourceLine({ file, line }: Place): string | undefined {
    if (!texts.has(file)) {
      const own = files.find(
        (each) => file === `${sources.folder}/${each.name}` || file === each.name,
      );
      texts.set(file, (own ?? sources.readFile(file))?.text.split('\n') ?? []);
    }
    return texts.get(file)?.[line - 1];
  }
  const counts = (['error', 'warning'] as const).map((severity) => {
    const { length } = build.diagnostics.filter((each) => each.severity === severity);
    return `${length} ${severity}${length === 1 ? '' : 's'}`;
  });
  const result = build.ok
    ? `built as ${build.buildId.slice(0, 8)}, ${build.image.code.opcodes.length} program lines`
    : 'the build failed';
  return [
    ...build.diagnostics.map((diagnostic) =>
      describeDiagnostic(diagnostic, sourceLine(diagnostic)),
    ),
    `${name}: ${result}, ${counts.join(', ')}.`,
  ].join('\n\n');
}

/** Starts as compilers' messages do, so that terminals and editors make a link of the place. */
function describeDiagnostic(diagnostic: Diagnostic, source: string | undefined): string {
  const { severity, code, message, suggestion, notes = [], diagram } = diagnostic;
  const details = [
    ...(diagram ? [] : quote(diagnostic, source)),
    ...notes.map((note) => `${note.file}:${note.line}: ${note.message}`),
    ...(suggestion && severity !== 'info' ? [suggestion] : []),
  ];
  // A diagram's message names its page, and its line is not one of the file.
  const place = diagram ? '' : `:${diagnostic.line}:${diagnostic.column}`;
  const head = `${diagnostic.file}${place}: ${severity}: ${message} [${code}]`;
  return [head, ...details].join('\n    ');
}

function quote({ column, endColumn }: Place, source: string | undefined): string[] {
  if (!source || source.length > LONGEST_QUOTED_LINE || endColumn <= column) return [];
  // Tabs would shift the marks, and other control characters could command the terminal.
  const shown = source.replace(/\p{Cc}/gu, ' ').trimEnd();
  return [shown, ' '.repeat(column - 1) + '^'.repeat(endColumn - column)];
}
