import { type ExtensionMaster, isRunning, type Master } from '@pcd/sbus';

const CHECK_EVERY_MS = 5;
const MOST_CHECKS = 1000;

/** Done when a running program has seen the new state, so the next command cannot hide it. */
export async function setInput(master: Master, input: number, on: boolean): Promise<void> {
  const extension = await master.extension();
  await extension.setInput(input, on);
  await waitForWholeCycle(master, extension);
}

export async function pulseInput(master: Master, input: number): Promise<void> {
  if (!isRunning(await master.readStatus())) {
    throw new Error('The controller is not running, so its program would miss the pulse.');
  }
  try {
    await setInput(master, input, true);
  } finally {
    await setInput(master, input, false);
  }
}

/** Goes by the controller's count of cycles: on a loaded host, no span of time is long enough. */
async function waitForWholeCycle(master: Master, extension: ExtensionMaster): Promise<void> {
  const before = await extension.readProgramState();
  for (let check = 0; check < MOST_CHECKS; check++) {
    if (!isRunning(await master.readStatus())) return;
    const { cycles } = await extension.readProgramState();
    // The first cycle to end may have begun before the change.
    if ((cycles - before.cycles) >>> 0 >= 2) return;
    await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY_MS));
  }
  throw new Error('The program does not finish its cycle, so it may not have seen the input.');
}
