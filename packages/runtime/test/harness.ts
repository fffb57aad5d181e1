import { buildTextOrThrow } from '@pcd/compiler';
import { statements } from '@pcd/compiler/image';
import { parseAddress } from '@pcd/model';
import { VirtualPcd, type VirtualPcdOptions } from '../src';

export const MS = 1000;

/** Values by address, such as `{ R0: 5, F12: 1 }`. */
export type Values = Record<string, number>;
export type Settings = Parameters<typeof buildTextOrThrow>[1];

/** Builds IL in which a `|` stands for a line end. */
export function build(il: string, settings?: Settings) {
  return buildTextOrThrow(il.replaceAll('|', '\n'), settings);
}

export function cob(body: string, number = 0, supervision = 0) {
  return `COB ${number} | ${supervision} | ${body} | ECOB |`;
}

/** A running controller that has executed nothing yet. */
export function start(il: string, settings?: Settings, options?: VirtualPcdOptions) {
  const pcd = new VirtualPcd(options);
  pcd.load(build(il, settings).image);
  pcd.run();
  return pcd;
}

export function wait(pcd: VirtualPcd, microseconds: number) {
  for (let left = microseconds; left > 0;) left -= pcd.advance(left);
  return pcd;
}

export function runCycles(pcd: VirtualPcd, count = 1) {
  return wait(pcd, count * pcd.cycleTime);
}

export function write(pcd: VirtualPcd, values: Values) {
  for (const [address, value] of Object.entries(values)) {
    const { medium, number } = parseAddress(address)!;
    pcd.write(medium, number, value);
  }
  return pcd;
}

/** Reads addresses that are separated by spaces, such as `R0 F12`. */
export function read(pcd: VirtualPcd, addresses: string) {
  return addresses.split(' ').map((address) => {
    const { medium, number } = parseAddress(address)!;
    return pcd.read(medium, number);
  });
}

/** The program lines on which the instruction stands. */
export function linesOf(pcd: VirtualPcd, mnemonic: string) {
  return [...statements(pcd.image!.code)]
    .filter(({ instruction }) => instruction.mnemonic === mnemonic)
    .map(({ line }) => line);
}

/** Breakpoints that never hit, but have the CPU take one instruction at a time. */
export function onEveryInstruction(pcd: VirtualPcd) {
  return [...statements(pcd.image!.code)].map(({ line }) => ({ line, when: () => false }));
}

export function errors(pcd: VirtualPcd) {
  return pcd.history.map(({ reason }) => reason);
}
