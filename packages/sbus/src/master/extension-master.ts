import {
  LINES_PER_TELEGRAM,
  linesChecksum,
  listLines,
  MAX_GOAL_LINES,
  readNextLine,
  runToLines,
  step,
  type StepKind,
} from '../commands/debug';
import {
  beginDownload,
  CHUNK_BYTES,
  commitDownload,
  continueDownload,
  imageChecksum,
  MAX_IMAGE_BYTES,
  type ProgramState,
  readProgramState,
  setInput,
} from '../commands/extension';
import {
  beginUpload,
  commitDownloadAs,
  continueUpload,
  copyFromFlash,
  copyToFlash,
  type Purpose,
  type UploadedFile,
} from '../commands/files';
import { force, release } from '../commands/force';
import type { Address } from '../commands/media';
import {
  type Breakpoint,
  callXob,
  clearBreakpoints,
  readSimulation,
  readStop,
  setBatteryLow,
  setBreakpoint,
  setStatus,
  setTimeWarp,
  type Simulation,
  type StatusChange,
  type StopState,
} from '../commands/simulation';
import { SbusError } from './errors';
import type { Line } from './line';

/** Our own commands, to a station that has just identified itself. See `Master.extension`. */
export class ExtensionMaster {
  readonly #line: Line;
  readonly #station: number;

  constructor(line: Line, station: number) {
    this.#line = line;
    this.#station = station;
  }

  readProgramState(): Promise<ProgramState> {
    return this.#line.exchange(this.#station, readProgramState, undefined);
  }

  setInput(input: number, on: boolean): Promise<void> {
    return this.#line.exchange(this.#station, setInput, { input, on });
  }

  /** Holds an address at a value, against the program too. */
  force(address: Address, value: number): Promise<void> {
    return this.#line.exchange(this.#station, force, { ...address, value });
  }

  /** Ends a force, and leaves this value behind, unless the program has changed it meanwhile. */
  release(address: Address, value: number): Promise<void> {
    return this.#line.exchange(this.#station, release, { ...address, value });
  }

  /** The program line that runs next. There is none between two cycles. */
  readNextLine(): Promise<number | null> {
    return this.#line.exchange(this.#station, readNextLine, undefined);
  }

  /** Runs until the program is about to execute one of these lines. Run or stop ends the wait. */
  async runTo(lines: number[]): Promise<void> {
    if (lines.length === 0 || lines.length > MAX_GOAL_LINES) {
      throw new SbusError(`Give from 1 to ${MAX_GOAL_LINES} lines to stop at.`);
    }
    for (let offset = 0; offset < lines.length; offset += LINES_PER_TELEGRAM) {
      const part = lines.slice(offset, offset + LINES_PER_TELEGRAM);
      await this.#line.exchange(this.#station, listLines, { offset, lines: part });
    }
    await this.#line.exchange(this.#station, runToLines, { checksum: linesChecksum(lines) });
  }

  step(kind: StepKind): Promise<void> {
    return this.#line.exchange(this.#station, step, kind);
  }

  readSimulation(): Promise<Simulation> {
    return this.#line.exchange(this.#station, readSimulation, undefined);
  }

  /** Null unless the program is stopped at an instruction. */
  readStop(): Promise<StopState | null> {
    return this.#line.exchange(this.#station, readStop, undefined);
  }

  setBreakpoint(breakpoint: Breakpoint, on: boolean): Promise<void> {
    return this.#line.exchange(this.#station, setBreakpoint, { on, breakpoint });
  }

  clearBreakpoints(): Promise<void> {
    return this.#line.exchange(this.#station, clearBreakpoints, undefined);
  }

  setStatus(change: StatusChange): Promise<void> {
    return this.#line.exchange(this.#station, setStatus, change);
  }

  setTimeWarp(factor: number): Promise<void> {
    return this.#line.exchange(this.#station, setTimeWarp, factor);
  }

  callXob(number: number): Promise<void> {
    return this.#line.exchange(this.#station, callXob, number);
  }

  setBatteryLow(isLow: boolean): Promise<void> {
    return this.#line.exchange(this.#station, setBatteryLow, isLow);
  }

  /** The old program runs on until the last telegram. By default the new one is left in stop. */
  async download(image: Uint8Array, purpose?: Purpose): Promise<void> {
    const size = image.length;
    if (size > MAX_IMAGE_BYTES) {
      throw new SbusError(`A program may have at most ${MAX_IMAGE_BYTES / 2 ** 20} MB.`);
    }
    const transfer = newTransfer();
    const checksum = imageChecksum(image);
    await this.#line.exchange(this.#station, beginDownload, { transfer, size, checksum });
    for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
      const bytes = image.subarray(offset, offset + CHUNK_BYTES);
      await this.#line.exchange(this.#station, continueDownload, { transfer, offset, bytes });
    }
    // An older virtual PCD knows only the plain commit.
    const { rejection } = await (purpose
      ? this.#line.exchange(this.#station, commitDownloadAs, { transfer, ...purpose })
      : this.#line.exchange(this.#station, commitDownload, { transfer }));
    if (rejection) throw new SbusError(`The controller keeps its old program. ${rejection}`);
  }

  /** Gives nothing if the controller has no such file. */
  async upload(file: UploadedFile): Promise<Uint8Array | undefined> {
    const transfer = newTransfer();
    const { size, checksum } = await this.#line.exchange(this.#station, beginUpload, {
      transfer,
      file,
    });
    if (size === 0) return undefined;
    if (size > MAX_IMAGE_BYTES) {
      throw new SbusError(`An upload may have at most ${MAX_IMAGE_BYTES / 2 ** 20} MB.`);
    }
    const bytes = new Uint8Array(size);
    for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
      const chunk = await this.#line.exchange(this.#station, continueUpload, { transfer, offset });
      bytes.set(chunk.subarray(0, size - offset), offset);
    }
    if (imageChecksum(bytes) !== checksum)
      throw new SbusError('The upload was damaged on its way.');
    return bytes;
  }

  copyToFlash(): Promise<void> {
    return this.#line.exchange(this.#station, copyToFlash, undefined);
  }

  /** The program gets a cold start, and is in stop. */
  async copyFromFlash(): Promise<void> {
    const { rejection } = await this.#line.exchange(this.#station, copyFromFlash, undefined);
    if (rejection) throw new SbusError(`The controller keeps its old program. ${rejection}`);
  }
}

function newTransfer(): number {
  return Math.floor(Math.random() * 2 ** 32);
}
