import { controllerLimits } from '@pcd/compiler';
import { keyOf } from '@pcd/compiler/syntax';
import {
  buildOptionsSchema,
  type CodePage,
  DEFAULT_CONTROLLER,
  type Device,
  deviceEntrySchema,
  InputError,
  isMedium,
  nameSchema,
  readText,
} from '@pcd/model';
import { type LocatedSymbol, locateSymbols } from '../symbols/addresses';
import { checkFileSize } from '../symbols/limits';
import { readSy5 } from '../symbols/sy5/read-sy5';
import type { SymbolList } from '../symbols/symbol-list';
import type { Warning } from '../warning';
import { type LinkerMap, readMap } from './read-map';

const FILE_ID = 'names';
/** PG5's own work variables, and its marks of where the address ranges end. */
const NOT_OF_THE_PLANT = /^(_|S\.CPU\.)/i;

type Settings = Pick<Device, 'controller' | 'buildOptions' | 'station' | 'ipAddress'>;

export function isPlantFile(path: string): boolean {
  return /(\.map|(^|[\\/])_Global[^\\/]*\.sy5)$/i.test(path);
}

/** Of all that a build publishes, what a device without its source takes. */
export function isOfPlant({ name, type }: { name: string; type: string }): boolean {
  return isMedium(type.split(' ')[0] ?? '') && !NOT_OF_THE_PLANT.test(name);
}

/** Makes a device without a program from the `.map` or `_Global.sy5` of the build that a plant runs. */
export function importPlant(
  bytes: Uint8Array,
  { file, codePage }: { file: string; codePage?: CodePage | undefined },
): { device: Device; warnings: Warning[] } {
  const list = readList(bytes, file, codePage);
  const { located } = locateSymbols(list);
  const warnings = list.problems.map(({ severity, line, message }): Warning => {
    return { kind: severity === 'error' ? 'damaged' : 'changed', file, line, message };
  });
  const symbols = list.symbols.flatMap(({ line, tags, content: _content, ...fields }, index) => {
    const { type = '', address = null, size = 1 } = located[index] ?? {};
    if (!isOfPlant({ name: fields.name, type })) return [];
    if (address === null) {
      warnings.push({
        kind: 'missing',
        file,
        line,
        message: `${fields.name} has no address, and is left out.`,
      });
      return [];
    }
    return {
      ...fields,
      ...{
        id: `${FILE_ID}-${index + 1}`,
        fileId: FILE_ID,
        firstTimeValue: '',
        scope: 'public' as const,
      },
      type: fields.type.startsWith(type) ? fields.type : type,
      value: size > 1 ? `${address}[${size}]` : String(address),
      ...(tags.length > 0 && { tags }),
    };
  });
  if (symbols.length === 0) {
    throw new InputError(
      'It names no input, output, flag, register, timer or counter of a plant.',
      { file },
    );
  }

  const fileName = file.replace(/^.*[\\/]/, '');
  const linked = list.linked ? `, linked ${list.linked}` : '';
  const device: Device = {
    id: 'plant',
    name: nameSchema.safeParse(list.program ?? programIn(located)).data ?? 'Plant',
    description: `Named from ${fileName}${linked}.`,
    ...settingsIn(located),
    withoutSource: true,
    files: [
      {
        id: FILE_ID,
        name: 'Names.src',
        linked: true,
        text: '; The names are in the symbol table of this file.\n',
      },
    ],
    symbols,
  };
  const message =
    'There is no program, only names, and they are right only if the controller runs this very build. Lead the device to the plant in its online settings, and choose Identify the program.';
  const notes = [message, onCounts(list, symbols.length)];
  return {
    device,
    warnings: [
      ...notes.map((message): Warning => ({ kind: 'changed', file, message })),
      ...warnings,
    ],
  };
}

function onCounts(
  { symbols, statedCount }: SymbolList & Partial<LinkerMap>,
  taken: number,
): string {
  const stated =
    statedCount === undefined ? '' : ` PG5 counts ${statedCount}, with those that it hides.`;
  return `It lists ${symbols.length} symbols, of which ${taken} name values of the plant and are taken.${stated}`;
}

function readList(
  bytes: Uint8Array,
  file: string,
  codePage?: CodePage,
): SymbolList & Partial<LinkerMap> {
  checkFileSize(bytes.length, file);
  const { text } = readText(bytes, file, codePage);
  try {
    if (/\.map$/i.test(file)) return readMap(text);
    // PG5 ends every line. The last of a cut-off file may have lost digits of its address.
    const whole = text.slice(0, text.lastIndexOf('\n') + 1);
    const list = readSy5(whole);
    const message = 'The last line has no end, so it may be cut off, and is left out.';
    if (text.slice(whole.length).trim())
      list.problems.push({ severity: 'error', line: whole.split('\n').length, message });
    return list;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.reason, { file, line: error.line })
      : error;
  }
}

function constantsOf(symbols: LocatedSymbol[]): Map<string, number | undefined> {
  return new Map(symbols.map(({ name, address }) => [keyOf(name), address ?? undefined]));
}

/** The project's table of stations names the device that has this one's station. */
function programIn(symbols: LocatedSymbol[]): string | undefined {
  const station = constantsOf(symbols).get('S.CPU.SBUSSTATION');
  const names = symbols.flatMap(({ name, address }) =>
    address === station ? (/^S\.PRJ\.(.+)\.SbusStation$/i.exec(name)?.[1] ?? []) : [],
  );
  return names.length === 1 ? names[0] : undefined;
}

/** PG5 publishes the device's configuration as constants. */
function settingsIn(symbols: LocatedSymbol[]): Settings {
  const constants = constantsOf(symbols);
  const ip = constants.get('S.CPU.IPADDRESS');
  const dotted = ip && [24, 16, 8, 0].map((shift) => (ip >>> shift) & 0xff).join('.');
  const lastTimer = constants.get('__LAST_TIMER__');
  const options = { ...(lastTimer !== undefined && { lastTimer }) };
  return {
    controller: controllerIn(symbols, constants.get('S.CPU.PCDTYPE')) ?? DEFAULT_CONTROLLER,
    station: deviceEntrySchema.shape.station.safeParse(constants.get('S.CPU.SBUSSTATION')).data,
    ipAddress: deviceEntrySchema.shape.ipAddress.safeParse(dotted).data,
    buildOptions: buildOptionsSchema.safeParse(options).data ?? {},
  };
}

/** `__PCD3_M534__` is the number of a PCD3.M5340. */
function controllerIn(symbols: LocatedSymbol[], number: number | undefined): string | undefined {
  return symbols
    .filter(({ address }) => address === number)
    .flatMap(({ name }) => {
      const [, family, model] = /^__(PC[DS]\d)_([A-Z]\d{3}[A-Z\d]*)__$/.exec(name) ?? [];
      return family ? [`${family}.${model}`, `${family}.${model}0`] : [];
    })
    .map((type) => controllerLimits(type)?.type)
    .find(Boolean);
}
