import { type Clock, readClock, writeClock } from '../commands/clock';
import { type Command, encodeRequest } from '../commands/command';
import { clear, type ClearTarget, restart, run, type Start, stop } from '../commands/control';
import {
  BLOCK_TYPES,
  BYTES_PER_TELEGRAM,
  type CpuState,
  findHistory,
  readBytes,
  readCurrentBlock,
  readIndexRegister,
  readInstructionPointer,
  readStatusFlags,
  readSystemInformation,
} from '../commands/diagnostics';
import { VIRTUAL_IDENTITY } from '../commands/extension';
import {
  type Identity,
  PROGRAM_INFO_BLOCK,
  readBlockSize,
  readExtendedBlock,
  readIdentity,
  readStationNumber,
} from '../commands/identity';
import {
  ELEMENTS_PER_TELEGRAM,
  type Medium,
  readDataBlock,
  readDisplay,
  readMedium,
  WORDS_PER_TELEGRAM,
  type WritableMedium,
  writeMedium,
} from '../commands/media';
import { type HaltRecord, readHaltRecord, readStatus, type Status } from '../commands/status';
import { decodeHistory, HISTORY_ENTRY_SIZE } from '../history';
import { decodeProduct, type Product, PRODUCT_ITEM } from '../product';
import { decodeProgramInfo, type ProgramInfo } from '../program-info';
import { requireWithin } from '../wire/bytes';
import { BROADCAST, LAST_STATION } from '../wire/telegram';
import { SbusError } from './errors';
import { ExtensionMaster } from './extension-master';
import type { Line } from './line';
import { splitRange } from './split-range';

/** Many times what a controller has to say; a wrong size must not keep the line busy. */
const MAX_PROGRAM_INFO_BYTES = 16 * 1024;
const MAX_HISTORY_ENTRIES = 256;

/** Asks the only station on a line for its number. */
export function findStation(line: Line): Promise<number> {
  return line.exchange(BROADCAST, readStationNumber, undefined);
}

/** Talks to one station. A range that is too long for one telegram takes several. */
export class Master {
  readonly #line: Line;

  constructor(
    line: Line,
    readonly station: number,
  ) {
    requireWithin(station, 0, LAST_STATION);
    this.#line = line;
  }

  async read(medium: Medium, first: number, count: number): Promise<number[]> {
    const parts = splitRange(first, count, ELEMENTS_PER_TELEGRAM[medium]);
    if (parts.length === 1 && parts[0])
      return this.#line.exchange(this.station, readMedium[medium], parts[0]);
    return ([] as number[]).concat(...(await this.#askInParts(readMedium[medium], parts)));
  }

  /** With `once`, a telegram that gets no answer is not sent again. */
  async write(
    medium: WritableMedium,
    first: number,
    values: readonly number[],
    { once = false } = {},
  ): Promise<void> {
    const parts = splitRange(first, values.length, ELEMENTS_PER_TELEGRAM[medium]).map(
      ({ address, count }) => ({
        address,
        values: values.slice(address - first, address - first + count),
      }),
    );
    const command = writeMedium[medium];
    await this.#askInParts(once ? { ...command, once } : command, parts);
  }

  async readDataBlock(block: number, first: number, count: number): Promise<number[]> {
    const parts = splitRange(first, count, WORDS_PER_TELEGRAM).map(({ address, count }) => ({
      block,
      element: address,
      count,
    }));
    return (await this.#askInParts(readDataBlock, parts)).flat();
  }

  readDisplay(): Promise<number> {
    return this.#ask(readDisplay);
  }

  readClock(): Promise<Clock> {
    return this.#ask(readClock);
  }

  writeClock(clock: Clock): Promise<void> {
    return this.#line.exchange(this.station, writeClock, clock);
  }

  readStatus(): Promise<Status> {
    return this.#ask(readStatus);
  }

  readHaltRecord(): Promise<HaltRecord> {
    return this.#ask(readHaltRecord);
  }

  readIdentity(): Promise<Identity> {
    return this.#ask(readIdentity);
  }

  async readProgramInfo(): Promise<ProgramInfo> {
    const size = await this.#line.exchange(this.station, readBlockSize, PROGRAM_INFO_BLOCK);
    const words = Math.ceil(Math.min(size, MAX_PROGRAM_INFO_BYTES) / 4);
    const parts = splitRange(0, words, WORDS_PER_TELEGRAM).map(({ address, count }) => ({
      block: PROGRAM_INFO_BLOCK.block,
      wordOffset: address,
      count,
    }));
    const pieces = await this.#askInParts(readExtendedBlock, parts);
    return decodeProgramInfo(Uint8Array.from(pieces.flatMap((piece) => [...piece])));
  }

  /** Older controllers do not tell. */
  async readProduct(): Promise<Product | undefined> {
    return decodeProduct(
      await this.#line.exchange(this.station, readSystemInformation, { item: PRODUCT_ITEM }),
    );
  }

  async readHistory(): Promise<HaltRecord[]> {
    const { address, entries } = await this.#ask(findHistory);
    const size = Math.min(entries, MAX_HISTORY_ENTRIES) * HISTORY_ENTRY_SIZE;
    const parts = splitRange(0, size, BYTES_PER_TELEGRAM).map((part) => ({
      ...part,
      address: address + part.address,
    }));
    const pieces = await this.#askInParts(readBytes, parts);
    return decodeHistory(Uint8Array.from(pieces.flatMap((piece) => [...piece])));
  }

  async readCpuState(): Promise<CpuState> {
    const { blockType, block } = await this.#ask(readCurrentBlock);
    return {
      ...(await this.#ask(readStatusFlags)),
      index: await this.#ask(readIndexRegister),
      line: await this.#ask(readInstructionPointer),
      block: `${BLOCK_TYPES[blockType] ?? 'Block'} ${block}`,
    };
  }

  run(): Promise<void> {
    return this.#ask(run.connectedCpu);
  }

  stop(): Promise<void> {
    return this.#ask(stop.connectedCpu);
  }

  /** Leaves the controller in stop. It is sent only once, even if no answer comes. */
  restart(start: Start): Promise<void> {
    return this.#ask(restart[start].allCpus);
  }

  clear(target: ClearTarget): Promise<void> {
    return this.#ask(clear[target]);
  }

  async isVirtual(): Promise<boolean> {
    return (await this.readIdentity()).type === VIRTUAL_IDENTITY.type;
  }

  /**
   * The only way to our extension: the controller must first say that it is a virtual PCD.
   * Ask anew for each job, since another controller may have taken the address meanwhile.
   */
  async extension(): Promise<ExtensionMaster> {
    const { type } = await this.readIdentity();
    if (type !== VIRTUAL_IDENTITY.type) {
      throw new SbusError(`Only a virtual PCD can do this, and this controller is a ${type}.`);
    }
    return new ExtensionMaster(this.#line, this.station);
  }

  #ask<Result>(command: Command<void, Result>): Promise<Result> {
    return this.#line.exchange(this.station, command, undefined);
  }

  async #askInParts<Arguments, Result>(
    command: Command<Arguments, Result>,
    parts: Arguments[],
  ): Promise<Result[]> {
    // A value that does not fit must come to light before the first part is written.
    for (const part of parts.slice(1)) encodeRequest(command, part);
    const results: Result[] = [];
    for (const part of parts) results.push(await this.#line.exchange(this.station, command, part));
    return results;
  }
}
