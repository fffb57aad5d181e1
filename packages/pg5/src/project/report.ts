import type { Warning } from '../warning';

export interface FileReport {
  /** As PG5 has it. */
  name: string;
  importedAs: string;
  linked: boolean;
  blocks: number;
  pages: number;
  fboxes: number;
}

export interface DeviceReport {
  name: string;
  controller: string;
  station?: number | undefined;
  ipAddress?: string | undefined;
  /** How many dynamic addresses of PG5's last build are kept. */
  keptAddresses: number;
  files: FileReport[];
}

export interface ImportReport {
  name: string;
  devices: DeviceReport[];
  commonFiles: FileReport[];
  templates: string[];
  attachments: number;
  /** By macro name, the most frequent first. */
  unknownFboxes: Record<string, number>;
  /** Those whose behaviour is inferred from their names and pins. */
  inferredFboxes: Record<string, number>;
  /** The code page of the files that name none, and words that show whether it is right. */
  codePage: number;
  foreignWords: string[];
  warnings: Warning[];
}

export const WARNING_TITLES: Record<Warning['kind'], string> = {
  damaged: 'Damaged',
  missing: 'Missing',
  password: 'Passwords in clear text',
  changed: 'To be checked',
};

export const PASSWORD_ADVICE =
  "Everyone in the project can read these, also in PG5's listings and programs among the attached documents.";

export function placeOf({ file, line }: Warning): string {
  return line ? `${file}:${line}` : file;
}

export function describeDevice({ controller, station, ipAddress }: DeviceReport): string {
  return [controller, station !== undefined && `station ${station}`, ipAddress]
    .filter(Boolean)
    .join(', ');
}

export function describeFile({ blocks, pages, fboxes }: FileReport): string {
  const counts = [
    counted(blocks, 'block'),
    counted(pages, 'page'),
    counted(fboxes, 'FBox', 'FBoxes'),
  ];
  return counts.filter((count) => !count.startsWith('0')).join(', ');
}

function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function reportLines(report: ImportReport): string[] {
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
  const macros = (counts: Record<string, number>): string[] =>
    Object.entries(counts).map(([macro, count]) => `${String(count).padStart(5)}  ${macro}`);
  const files = (some: FileReport[]): string[] =>
    some.map((file) => {
      const names =
        file.name === file.importedAs ? file.name : `${file.name} as ${file.importedAs}`;
      return [`${names}${file.linked ? ' (linked)' : ''}`, describeFile(file)]
        .filter(Boolean)
        .join(': ');
    });

  return [
    `${report.name}: ${counted(report.devices.length, 'device')}, ${counted(report.attachments, 'attached document')}`,
    ...(report.foreignWords.length > 0
      ? [`Read in code page ${report.codePage}, as in: ${report.foreignWords.join(' ')}`]
      : []),
    ...report.devices.flatMap((device) =>
      section(`Device ${device.name} (${describeDevice(device)})`, [
        ...(device.files.length > 0 ? files(device.files) : ['No files']),
        ...(device.keptAddresses > 0
          ? [`Dynamic addresses kept from PG5's last build: ${device.keptAddresses}`]
          : []),
      ]),
    ),
    ...section('Common files', files(report.commonFiles)),
    ...section('Templates', report.templates),
    ...section(
      'Unknown FBoxes, which a build refuses until they are replaced',
      macros(report.unknownFboxes),
    ),
    ...section(
      'FBoxes whose behaviour is inferred from their names and pins',
      macros(report.inferredFboxes),
    ),
    ...Object.entries(WARNING_TITLES).flatMap(([kind, title]) => {
      const lines = report.warnings
        .filter((warning) => warning.kind === kind)
        .map((warning) => `${placeOf(warning)}: ${warning.message}`);
      return section(
        title,
        kind === 'password' && lines.length > 0 ? [PASSWORD_ADVICE, ...lines] : lines,
      );
    }),
  ].map((line) => line.replace(/\p{Cc}/gu, ' '));
}
