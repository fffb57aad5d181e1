import { type Address, formatAddress, InputError, isMedium, parseAddress } from '@pcd/model';
import type { TestDevice, TestSymbol } from './test-device';
import { foldName } from './written-targets';
import { quote } from './yaml-item';

export interface Target extends Address {
  device: TestDevice;
  /** Set if the target was named by a symbol. */
  symbol?: TestSymbol;
}

const ELEMENT = /^(?<name>[^[+]+)(?:\[ *(?<index>\d+) *\]|\+ *(?<offset>\d+))$/;

/** Finds what the names in test files stand for. Throws an `InputError` where it cannot. */
export class Targets {
  private readonly symbols = new Map<TestDevice, Map<string, TestSymbol[]>>();

  constructor(private readonly devices: readonly TestDevice[]) {}

  /** Splits `Device/rest`. A plain name belongs to the home device, or to the only one. */
  inDevice(text: string, home: string | undefined): [device: TestDevice, rest: string] {
    const slash = text.indexOf('/');
    const name = slash < 0 ? home : text.slice(0, slash).trim();
    const device = this.devices.find(({ image }) =>
      name === undefined ? this.devices.length === 1 : foldName(image.name) === foldName(name),
    );
    if (device) return [device, text.slice(slash + 1).trim()];

    const names = this.devices.map(({ image }) => image.name);
    throw new InputError(
      name === undefined
        ? `There are several devices. Name one, as in ${quote(`${names[0]}/${text}`)}.`
        : `There is no device ${quote(name)}. The devices are: ${names.join(', ')}.`,
    );
  }

  resolve(text: string, home: string | undefined): Target {
    const [device, rest] = this.inDevice(text, home);
    // A symbol may be called T1 or R2. With a space it is always the address.
    const address = this.bySymbol(device, rest) ?? parseAddress(rest);
    if (!address)
      throw new InputError(`Unknown target ${quote(rest)}: ${this.advice(device, rest)}`);

    const { type, last } = device.image.controller;
    const { medium, number } = address;
    if (number <= last[medium]) return { ...address, device };
    throw new InputError(
      `A ${type} has no ${formatAddress(address)}: the last is ${medium} ${last[medium]}.`,
    );
  }

  private bySymbol(device: TestDevice, text: string): Omit<Target, 'device'> | undefined {
    const { name = text, index, offset } = ELEMENT.exec(text)?.groups ?? {};
    const symbol = this.symbolNamed(device, name.trim());
    if (!symbol) return undefined;
    if (!isMedium(symbol.type)) {
      throw new InputError(
        `${symbol.name} is not an input, output, flag, register, timer or counter.`,
      );
    }
    const element = Number(index ?? offset ?? 0);
    if (element >= symbol.size) {
      throw new InputError(
        `The last element of ${symbol.name} is ${symbol.name}[${symbol.size - 1}].`,
      );
    }
    return { medium: symbol.type, number: symbol.address + element, symbol };
  }

  private symbolNamed(device: TestDevice, name: string): TestSymbol | undefined {
    const namesakes = this.symbolsOf(device).get(foldName(name)) ?? [];
    const exported = namesakes.filter(({ scope }) => scope === 'public');
    const candidates = exported.length > 0 ? exported : namesakes;
    const [first] = candidates;
    const agree = candidates.every(
      ({ type, address }) => type === first?.type && address === first.address,
    );
    if (agree) return first;

    const places = candidates.slice(0, 5).map((one) => `${one.type} ${one.address} in ${one.file}`);
    throw new InputError(
      `${quote(name)} is ambiguous: it is ${places.join(' and ')}. Make one public, or give the address.`,
    );
  }

  private symbolsOf(device: TestDevice): Map<string, TestSymbol[]> {
    let byName = this.symbols.get(device);
    if (byName) return byName;
    this.symbols.set(device, (byName = new Map()));
    for (const symbol of device.symbols) {
      const namesakes = byName.get(foldName(symbol.name));
      if (namesakes) namesakes.push(symbol);
      else byName.set(foldName(symbol.name), [symbol]);
    }
    return byName;
  }

  private advice({ symbols, image }: TestDevice, name: string): string {
    const inGroup = symbols.find((symbol) => foldName(symbol.name).endsWith(`.${foldName(name)}`));
    if (inGroup) return `did you mean ${inGroup.name}?`;
    return `it is neither an address nor a symbol of ${image.name}.`;
  }
}
