import { type Change, type Command, isDebugAction, type OverrideCommand } from '@pcd/link';
import { isRunning, isUnavailable, type Master, type Start } from '@pcd/sbus';
import { commission } from './commissioning';
import { debug } from './debugging';
import { download, transfer } from './downloads';
import { pulseInput, setInput } from './inputs';
import { extensionOf, readBuildId, readProgramMarks } from './loaded-build';
import { writeValues } from './values';

/** Done when the controller has done it, with what it found. A failure is a sentence for the engineer. */
export async function carryOut(
  command: Exclude<Command, OverrideCommand>,
  master: Master,
): Promise<unknown> {
  if (isDebugAction(command)) return debug(command, master);
  switch (command.type) {
    case 'run':
      return letRun(master, () => master.run());
    case 'runTo':
      return letRun(master, async () => (await master.extension()).runTo(command.lines));
    case 'step':
      return letRun(master, async () => (await master.extension()).step(command.kind));
    case 'stop':
      return master.stop();
    case 'restart':
      return restart(master, command.start);
    case 'write':
      return writeValues(master, [command], { once: true });
    case 'setInput':
      return setInput(master, command.input, command.on);
    case 'pulseInput':
      return pulseInput(master, command.input);
    case 'download':
      return download(master, command.image, command.run);
    case 'readProgramMarks':
      return readProgramMarks(master, command.register);
    case 'forBuild':
      await requireBuild(master, command.buildId);
      return carryOut(command.action, master);
    case 'install':
    case 'upload':
    case 'downloadMemoryImage':
    case 'copyToFlash':
    case 'copyFromFlash':
      return transfer(command, master);
    default:
      return commission(command, master);
  }
}

/** In another build, the address of a symbol or a program line may be something else's. */
export async function requireBuild(master: Master, wanted: string): Promise<void> {
  if ((await readBuildId(master)) === wanted) return;
  throw new Error(
    'The controller does not have the build that this was meant for. Nothing was done.',
  );
}

async function letRun(master: Master, start: () => Promise<void>): Promise<void> {
  try {
    await start();
  } catch (cause) {
    if (!isUnavailable(cause)) throw cause;
    const halted = (await master.readStatus()) === 'halt';
    const state = await (await extensionOf(master))?.readProgramState();
    if (state?.buildId !== null && !halted) throw cause;
    const advice = halted ? 'It is in halt: restart it first' : 'Download a program first';
    throw new Error(`The controller cannot run. ${advice}.`, { cause });
  }
}

/** S-Bus leaves a controller in stop after a restart. One that ran before is to run again. */
async function restart(master: Master, start: Start): Promise<{ changes: Change[] }> {
  const before = await master.readStatus();
  await master.restart(start);
  if (isRunning(before)) await master.run();
  // One that is still starting may not answer, and has restarted all the same.
  const after = await master.readStatus().catch(() => null);
  return { changes: [{ what: 'Status', before, after }] };
}
