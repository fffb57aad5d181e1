import type { Command } from '../src/commands/command';
import * as standard from '../src/commands/standard';
import fixture from './fixtures/ether-vectors.json' with { type: 'json' };

export const { exchanges } = fixture;

export const fromHex = (hex: string) => Uint8Array.from(Buffer.from(hex, 'hex'));
export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

function commandsIn(group: object): Command<unknown, unknown>[] {
  return 'code' in group
    ? [group as Command<unknown, unknown>]
    : Object.values(group).flatMap(commandsIn);
}

export const standardCommands = commandsIn(standard);

export function commandWithCode(code: number) {
  return standardCommands.find((command) => command.code[0] === code)!;
}
