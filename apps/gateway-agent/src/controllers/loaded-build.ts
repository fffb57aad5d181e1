import type { ConfirmedBuild, ConfirmedProgram, ProgramMarks } from '@pcd/link';
import {
  type ExtensionMaster,
  isRunning,
  isUnavailable,
  type Line,
  Master,
  RefusedError,
  VIRTUAL_IDENTITY,
} from '@pcd/sbus';

/** A controller on one of the site's lines, which cannot say by itself which build it has. */
export class SiteMaster extends Master {
  constructor(
    line: Line,
    station: number,
    readonly confirmedBuilds: () => (ConfirmedBuild | ConfirmedProgram)[],
  ) {
    super(line, station);
  }
}

/** Gives nothing for what a controller refuses to tell, as on a port with the reduced protocol. */
export async function ifTold<Value>(question: Promise<Value>): Promise<Value | undefined> {
  try {
    return await question;
  } catch (error) {
    if (error instanceof RefusedError) return undefined;
    throw error;
  }
}

/** Gives nothing for a real controller. */
export async function extensionOf(master: Master): Promise<ExtensionMaster | undefined> {
  if (master instanceof SiteMaster) {
    const identity = await ifTold(master.readIdentity());
    if (identity?.type !== VIRTUAL_IDENTITY.type) return undefined;
  }
  return master.extension();
}

/** Null if there is none, or any doubt. */
export async function readBuildId(master: Master): Promise<string | null> {
  const extension = await extensionOf(master);
  if (extension) return (await extension.readProgramState()).buildId;
  return recogniseBuild(master, () => readProgramCrc(master));
}

/** The register is retained, so it outlasts a download of another program. The CRC does not. */
export async function recogniseBuild(
  master: Master,
  programCrc: () => Promise<string | undefined>,
): Promise<string | null> {
  for (const build of master instanceof SiteMaster ? master.confirmedBuilds() : []) {
    if ('word' in build && (await readRegister(master, build.register)) !== build.word) continue;
    if ((await programCrc()) === build.programCrc) return build.buildId;
  }
  return null;
}

export async function readProgramCrc(master: Master): Promise<string | undefined> {
  return (await ifTold(master.readProgramInfo()))?.['ProgramCRC'];
}

/** The CRC is read first: a program that is running afterwards has had time to write its register. */
export async function readProgramMarks(master: Master, register: number): Promise<ProgramMarks> {
  const info = await ifTold(master.readProgramInfo());
  const told = (key: string): string | null => info?.[key]?.slice(0, 100) || null;
  return {
    buildId: (await (await extensionOf(master))?.readProgramState())?.buildId ?? null,
    isRunning: isRunning(await master.readStatus()),
    word: (await readRegister(master, register)) ?? null,
    programCrc: told('ProgramCRC'),
    programName: told('DeviceName'),
    downloadedAt: told('DownloadDateTime'),
    linkedAt: told('BuildDateTime'),
  };
}

async function readRegister(master: Master, number: number): Promise<number | undefined> {
  try {
    return (await master.read('R', number, 1))[0];
  } catch (error) {
    if (isUnavailable(error)) return undefined;
    throw error;
  }
}
