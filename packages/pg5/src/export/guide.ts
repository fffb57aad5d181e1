import { formatRange } from '@pcd/compiler';
import type { Image } from '@pcd/compiler/image';
import type { Device } from '@pcd/model';
import { wrap } from './characters';
import type { Pg5Ranges } from './free-addresses';
import type { Unconfirmed } from './unconfirmed';

export { folderName } from './names';

const WIDTH = 96;

const FIRST_TIME_ADVICE =
  ' Tick First-time Initialisation Data at the first download, and whenever FBoxes or first-time values were added or changed.' +
  ' That resets all values that were adjusted online, so save those with Data transfer first.';

export const UNTRIED =
  'This has not been tried with PG5 itself or on a real PCD. Try it first on a controller that moves nothing.';

export const DOUBTS: Record<Unconfirmed['doubt'], string> = {
  form: 'Neither a manual nor a real program shows how these are written, or what they do',
  effect: 'Real programs show how these are written, but no manual says what they do',
};

/** What the engineer needs to know about one exported device. */
export interface DeviceReport {
  /** Its name in PG5, which is also its folder. */
  name: string;
  buildId: string;
  buildIdRegister: number;
  steps: string[];
  unconfirmed: Unconfirmed[];
  renamed: { from: string; to: string }[];
  notes: string[];
}

/** The way through PG5, in the words of its manual. */
export function stepsFor(
  project: string,
  device: string,
  { station, ipAddress }: Device,
  image: Image,
  ranges: Pg5Ranges,
): string[] {
  const needed = (['R', 'F', 'DB'] as const).flatMap((type) =>
    ranges[type] ? `${type} ${formatRange(ranges[type])}` : [],
  );
  const address = [station !== undefined && `station ${station}`, ipAddress].filter(Boolean);
  return [
    `In PG5 2.1 or later, open ${project}.saia5pj. If that fails, make a project and import the device ${device}\\${device}.saia5pc.`,
    `In the Online Settings, choose the way to the controller${address.length > 0 ? ` (${address.join(', ')})` : ''}. The export has none, so PG5's default may lead to another one.`,
    `In the Device Configurator, choose Online, Upload Configuration. For a new ${image.controller.type}, enter its memory, modules, station number and network there and download that. The export has no configuration.`,
    `In the Build Options, check the dynamic ranges ${needed.join(', ')}. PG5 puts its own symbols there, so other ranges could overwrite the program's values.`,
    'Choose Rebuild All Files. Do not edit the IL.',
    `Choose Online, Download Program with All, which stops the controller, and then Run.${image.firstTimeValues.length > 0 ? FIRST_TIME_ADVICE : ''}`,
  ];
}

export function guideLines(devices: DeviceReport[], notes: string[]): string[] {
  return [
    'Exported by PCD Studio',
    '',
    ...wrap(UNTRIED, WIDTH),
    ...notes.flatMap((note) => item('-', note)),
    ...devices.flatMap((device) => ['', '', ...deviceLines(device)]),
  ];
}

function deviceLines({
  name,
  buildId,
  buildIdRegister,
  steps,
  unconfirmed,
  renamed,
  notes,
}: DeviceReport): string[] {
  const digits = buildId.slice(0, 8);
  const last = `R ${buildIdRegister} now holds ${digits} in hexadecimal. In PCD Studio, go online and choose Identify the program.`;
  const section = (title: string, items: string[]): string[] =>
    items.length > 0 ? ['', `${title}:`, ...items.flatMap((text) => item('-', text))] : [];
  const doubted = (doubt: Unconfirmed['doubt']): string[] =>
    unconfirmed
      .filter((each) => each.doubt === doubt)
      .map(({ instruction, count, places }) => `${instruction} (${count}): ${places.join('; ')}`);
  return [
    `${name}, build ${digits}`,
    '',
    ...[...steps, last].flatMap((step, at) => item(`${at + 1}.`, step)),
    ...section('Notes', notes),
    ...section(DOUBTS.form, doubted('form')),
    ...section(DOUBTS.effect, doubted('effect')),
    ...section(
      'Symbols with another name',
      renamed.map(({ from, to }) => `${from} is ${to}`),
    ),
  ];
}

function item(mark: string, text: string): string[] {
  return wrap(text, WIDTH - 3).map((line, at) => (at === 0 ? mark : '').padEnd(3) + line);
}
