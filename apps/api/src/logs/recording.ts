import type { Sample } from '@pcd/link';
import {
  type Address,
  formatAddress,
  InputError,
  parseAddress,
  type WatchableValue,
} from '@pcd/model';
import type { Database } from '../database/database';
import type { ValueLog } from '../database/generated/client';
import { presentIndex } from '../rename/present-names';
import { mayWrite } from '../safety/overrides';
import type { Services } from '../services';
import { logsOf } from './logs';
import { samplesOf, type Stretch } from './samples';

const MAX_SAMPLES = 1_000_000;
const MAX_CHANGES = 50_000;
/** The controller's clock tells whole seconds. So many samples show when within one it ticks. */
const CLOCK_SAMPLES = 50;

export interface Signal {
  /** As a test names it. */
  target: string;
  format: WatchableValue['format'];
  /** `input` is whatever the program does not write, such as a setpoint or an analogue value. */
  role: 'input' | 'output' | 'state';
  isBit: boolean;
  /** In the log's list of addresses. */
  place: number;
  first: number;
}

export interface Change {
  /** In milliseconds from the first sample to the one that first showed it. */
  time: number;
  signal: Signal;
  word: number;
}

/** Samples of one build that runs, with no break between them. */
export interface Recording {
  log: ValueLog;
  first: Sample;
  lengthMs: number;
  longestIntervalMs: number;
  /** How far into its second the controller's clock was at the first sample. */
  clockLeadMs: number;
  signals: Signal[];
  /** Of inputs and outputs, in order. */
  changes: Change[];
}

/** The longest part of the stretch that is one recording. */
export async function longestRecording(services: Services, stretch: Stretch): Promise<Recording> {
  let longest: Recording | undefined;
  let count = 0;
  for (const log of await logsOf(services, stretch)) {
    const signalsOf = new Map<string, Omit<Signal, 'first'>[]>();
    let taker: Taker | undefined;
    for await (const page of samplesOf(services.database, log, stretch)) {
      if ((count += page.length) > MAX_SAMPLES) throw tooLong(`${MAX_SAMPLES} samples`);
      for (const sample of page) {
        const { status, buildId } = sample;
        if (status !== 'run' || !buildId) continue;
        if (taker?.isContinuedBy(sample)) taker.take(sample);
        else {
          const signals =
            signalsOf.get(buildId) ?? (await loggedSignals(services.database, log, buildId));
          signalsOf.set(buildId, signals);
          taker = new Taker(log, sample, signals);
        }
        if (taker.recording.lengthMs > (longest?.lengthMs ?? 0)) longest = taker.recording;
      }
    }
  }
  if (!longest) throw new InputError('Nothing was logged of a running program in this stretch.');
  return longest;
}

export function tooLong(limit: string): InputError {
  return new InputError(`This stretch has more than ${limit}. Choose a shorter one.`);
}

async function loggedSignals(
  database: Database,
  log: ValueLog,
  buildId: string,
): Promise<Omit<Signal, 'first'>[]> {
  const { projectId, deviceId } = log;
  const build = await database.build.findUnique({
    where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
  });
  if (!build) return [];
  const symbols = await presentIndex(database, build);
  const known = new Map(
    symbols.values.toReversed().map((value) => [formatAddress(value.address), value]),
  );
  const roleOf = (address: Address): Signal['role'] => {
    if (address.medium === 'I' || address.medium === 'O')
      return address.medium === 'I' ? 'input' : 'output';
    return mayWrite(build, address) ? 'state' : 'input';
  };
  return log.addresses.flatMap((written, place) => {
    const address = parseAddress(written);
    const value = known.get(written);
    const role = address && roleOf(address);
    // What has no name may be the build's own, such as the register with its id.
    if (!address || !role || (!value && role !== 'input')) return [];
    const target = value ? symbols.targetOf(value) : written;
    return { target, format: value?.format, role, isBit: 'IOF'.includes(address.medium), place };
  });
}

/** Keeps of the samples only what changes. */
class Taker {
  readonly recording: Recording;
  private readonly followed: Signal[];
  private last: Sample;
  private count = 1;

  constructor(log: ValueLog, first: Sample, logged: Omit<Signal, 'first'>[]) {
    const signals = logged.flatMap((signal) => {
      const word = first.values[signal.place];
      return typeof word === 'number' ? { ...signal, first: word } : [];
    });
    this.recording = {
      log,
      first,
      signals,
      changes: [],
      lengthMs: 0,
      longestIntervalMs: 0,
      clockLeadMs: 0,
    };
    this.followed = signals.filter(({ role }) => role !== 'state');
    this.last = first;
  }

  isContinuedBy({ time, sinceMs, buildId }: Sample): boolean {
    return sinceMs === time - this.last.time && buildId === this.last.buildId;
  }

  take(sample: Sample): void {
    const { recording, last } = this;
    const time = sample.time - recording.first.time;
    for (const signal of this.followed) {
      const word = sample.values[signal.place];
      if (typeof word === 'number' && word !== last.values[signal.place])
        recording.changes.push({ time, signal, word });
    }
    if (recording.changes.length > MAX_CHANGES) throw tooLong(`${MAX_CHANGES} changes`);
    if (++this.count <= CLOCK_SAMPLES) {
      const lead = clockOf(sample) - clockOf(recording.first) - time;
      if (lead > recording.clockLeadMs && lead < 1000) recording.clockLeadMs = lead;
    }
    recording.lengthMs = time;
    recording.longestIntervalMs = Math.max(recording.longestIntervalMs, sample.time - last.time);
    this.last = sample;
  }
}

function clockOf({ clock }: Sample): number {
  return Date.parse(`${clock?.replace(' ', 'T')}Z`);
}
