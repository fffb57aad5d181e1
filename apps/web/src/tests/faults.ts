import { InputError, parseAddress } from '@pcd/model';
import { foldName, parseTestFile, writtenTargets } from '@pcd/runtime/test-files';

export interface Fault {
  message: string;
  line: number;
  /** Set for a target that names no symbol. Any other fault is of its whole line. */
  columns?: [start: number, end: number];
}

/** The symbols of one device, and whether targets without a `Device/` are looked up in it. */
export interface KnownDevice {
  name: string;
  isHome: boolean;
  symbols: { name: string }[];
}

/** The first fault that the test runner's reader finds, and the device's unknown targets. */
export function faultsIn(text: string, known: KnownDevice | undefined): Fault[] {
  return [...readingFault(text), ...(known ? unknownTargets(text, known) : [])];
}

function readingFault(text: string): Fault[] {
  try {
    parseTestFile({ path: '', text });
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ message: error.reason, line: error.line ?? 1 }];
  }
}

function unknownTargets(text: string, known: KnownDevice): Fault[] {
  const names = new Set(known.symbols.map(({ name }) => foldName(name)));
  return writtenTargets(text)
    .filter(({ device }) => (device ? foldName(device) === foldName(known.name) : known.isHome))
    .filter(({ name }) => name && !names.has(foldName(name)) && !parseAddress(name))
    .map(({ name, line, column }) => ({
      message: `${name} is neither an address nor a symbol of ${known.name}.`,
      line,
      columns: [column, column + name.length],
    }));
}
