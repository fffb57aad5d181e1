import type { Address, Command } from '@pcd/link';
import { isUnavailable, type Master, type Start } from '@pcd/sbus';
import { pulseInput, setInput } from './inputs';

/** Done when the controller has done it. A failure's message is a sentence for the engineer. */
export function carryOut(command: Command, master: Master): Promise<void> {
  switch (command.type) {
    case 'run':
      return run(master);
    case 'stop':
      return master.stop();
    case 'restart':
      return restart(master, command.start);
    case 'write':
      return write(master, command.address, command.value);
    case 'setInput':
      return setInput(master, command.input, command.on);
    case 'pulseInput':
      return pulseInput(master, command.input);
    case 'download':
      return download(master, Buffer.from(command.image, 'base64'), command.run);
  }
}

async function run(master: Master): Promise<void> {
  try {
    await master.run();
  } catch (cause) {
    if (!isUnavailable(cause)) throw cause;
    const halted = (await master.readStatus()) === 'halt';
    const advice = halted ? 'It is in halt: restart it first' : 'Download a program first';
    throw new Error(`The controller cannot run. ${advice}.`, { cause });
  }
}

/** S-Bus leaves a controller in stop after a restart. One that ran before is to run again. */
async function restart(master: Master, start: Start): Promise<void> {
  const status = await master.readStatus();
  await master.restart(start);
  if (status === 'run') await master.run();
}

async function write(master: Master, { medium, number }: Address, value: number): Promise<void> {
  if (medium === 'I') throw new Error('An input cannot be written. Set it on the I/O panel.');
  await master.write(medium, number, [value]);
}

async function download(master: Master, image: Uint8Array, thenRun: boolean): Promise<void> {
  const extension = await master.extension();
  await extension.download(image);
  if (thenRun) await master.run();
}
