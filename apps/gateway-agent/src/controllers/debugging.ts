import type { DebugAction, Reading } from '@pcd/link';
import { type ExtensionMaster, isUnavailable, type Master, MAX_BREAKPOINTS } from '@pcd/sbus';
import { ifTold } from './loaded-build';

/** A NAK gives no reason, so these say what the command needs. */
const NEEDS: Partial<Record<DebugAction['type'], string>> = {
  setBreakpoint: `It takes up to ${MAX_BREAKPOINTS}, at instructions and addresses of its program.`,
  setStatus: 'The program must be stopped at an instruction, and the value within range.',
  callXob: 'It must have a program, and not be in halt.',
};

export async function debug(action: DebugAction, master: Master): Promise<void> {
  const extension = await master.extension();
  try {
    await send(action, extension);
  } catch (cause) {
    const need = NEEDS[action.type];
    if (!need || !isUnavailable(cause)) throw cause;
    throw new Error(`The virtual PCD refused this. ${need}`, { cause });
  }
}

function send(action: DebugAction, extension: ExtensionMaster): Promise<void> {
  switch (action.type) {
    case 'setBreakpoint':
      return extension.setBreakpoint(action.breakpoint, action.on);
    case 'clearBreakpoints':
      return extension.clearBreakpoints();
    case 'setStatus':
      return extension.setStatus(action);
    case 'setTimeWarp':
      return extension.setTimeWarp(action.factor);
    case 'callXob':
      return extension.callXob(action.xob);
    case 'setBatteryLow':
      return extension.setBatteryLow(action.isLow);
  }
}

/** An older virtual PCD tells only the line. */
export async function readDebugState(
  extension: ExtensionMaster,
  isStopped: boolean,
): Promise<Pick<Reading, 'nextLine' | 'cpu' | 'simulation'>> {
  const state = await ifTold(extension.readSimulation());
  if (!state) {
    const nextLine = isStopped ? await extension.readNextLine() : null;
    return nextLine === null ? {} : { nextLine };
  }
  const { timeWarp: factor, reachedWarp: reached, ...rest } = state;
  const cpu = isStopped ? await extension.readStop() : null;
  return {
    simulation: { ...rest, ...(factor !== 1 && { timeWarp: { factor, reached } }) },
    ...(cpu && { cpu, nextLine: cpu.line }),
  };
}
