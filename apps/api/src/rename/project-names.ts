import { keyOf } from '@pcd/compiler/syntax';
import { type DeclaredSymbol, DeviceNames, type Use } from '@pcd/compiler/uses';
import {
  type AddressTable,
  type Device,
  deviceSources,
  filePath,
  InputError,
  type ProjectContent,
  type ProjectFile,
} from '@pcd/model';
import { deviceIn } from '../projects/read-project';
import { groupBy } from './group-by';
import type { SymbolReference } from './symbol-reference';

export interface PlacedFile extends ProjectFile {
  path: string;
  device: Device | undefined;
}

const READS_OTHER_FILES = /\$(INCLUDE|USE|LIB)\b/i;

/** The names of a project's devices, each worked out when it is first needed. */
export class ProjectNames {
  readonly files = new Map<string, PlacedFile>();
  private readonly devices = new Map<string, DeviceNames>();

  constructor(
    readonly project: ProjectContent,
    readonly addresses: ReadonlyMap<string, AddressTable>,
  ) {
    for (const device of [undefined, ...project.devices]) {
      for (const file of device?.files ?? project.commonFiles) {
        const path = filePath(device?.name ?? '', file.name);
        this.files.set(path, { ...file, path, device });
      }
    }
  }

  of(deviceId: string): DeviceNames {
    const { project, devices, addresses } = this;
    const names =
      devices.get(deviceId) ??
      new DeviceNames(deviceSources(project, deviceIn(project, deviceId)), addresses.get(deviceId));
    devices.set(deviceId, names);
    return names;
  }

  /** The devices whose programs take in any of these files. */
  readersOf(paths: ReadonlySet<string>): DeviceNames[] {
    const owners = new Set([...paths].map((path) => this.files.get(path)?.device));
    const mayRead = (device: Device): boolean =>
      owners.has(device) ||
      (device.sharedFileIds ?? []).length > 0 ||
      device.files.some(({ text }) => READS_OTHER_FILES.test(text));
    return this.project.devices
      .filter(mayRead)
      .map(({ id }) => this.of(id))
      .filter(({ files }) => [...paths].some((path) => files.has(path)));
  }

  /** Gives a function that finds symbols. A row that is unfinished, or a duplicate, has none. */
  finderIn(deviceId: string): (reference: SymbolReference) => DeclaredSymbol | undefined {
    const { symbols } = this.of(deviceId);
    const byRow = new Map(symbols.map((symbol) => [symbol.rowId, symbol]));
    const byName = groupBy(symbols, ({ file, name }) => `${file}:${keyOf(name)}`);
    return (reference) => {
      if ('id' in reference) return byRow.get(reference.id);
      const { file, name, line } = reference;
      const namesakes = byName.get(`${file}:${keyOf(name)}`) ?? [];
      const [only, second] = namesakes;
      const symbol = second ? namesakes.find((each) => each.line === line) : only;
      if (symbol) return symbol;
      const reason = second
        ? `Several blocks declare ${name}. Choose one in the editor.`
        : `${name} is not declared here. A colleague may have renamed it.`;
      throw new InputError(reason, { file });
    };
  }

  /** The uses in the programs of all devices that have these symbols. */
  programUsesOf(symbols: DeclaredSymbol[]): Use[] {
    const ids = new Set(symbols.map(({ id }) => id));
    return this.readersOf(new Set(symbols.map(({ file }) => file))).flatMap(({ uses }) =>
      uses.filter(({ symbol }) => ids.has(symbol.id)),
    );
  }
}
