import {
  type Change,
  type DownloadCommand,
  type DownloadWarning,
  downloadWarnings,
  type Shipment,
} from '@pcd/link';
import { decodeImage } from '@pcd/runtime';
import { type ExtensionMaster, type Master, PLAIN_DOWNLOAD, survey } from '@pcd/sbus';
import { fromBase64, toBase64 } from 'lib0/buffer';
import { messageOf } from '../log';

export async function transfer(command: DownloadCommand, master: Master): Promise<unknown> {
  if (command.type === 'install') return install(master, command, command.accepted);
  const extension = await master.extension();
  switch (command.type) {
    case 'upload': {
      const bytes = await extension.upload(command.file);
      return bytes ? toBase64(bytes) : null;
    }
    case 'copyToFlash':
      if ((await extension.readProgramState()).buildId) return extension.copyToFlash();
      throw new Error('The controller has no program to copy.');
    case 'copyFromFlash':
      return notingBuild(extension, () => extension.copyFromFlash());
    case 'downloadMemoryImage':
      return notingBuild(extension, () =>
        extension.download(fromBase64(command.memory), { ...PLAIN_DOWNLOAD, content: 'memory' }),
      );
  }
}

/** Without options or warnings. The image is in base 64. */
export async function download(
  master: Master,
  image: string,
  thenRun: boolean,
): Promise<{ changes: Change[] }> {
  const extension = await master.extension();
  const answer = await notingBuild(extension, () => extension.download(fromBase64(image)));
  if (thenRun) await master.run();
  return answer;
}

/** Looks at the controller once more, as another may have taken its place since the engineer did. */
export async function install(
  master: Master,
  shipment: Shipment,
  accepted: DownloadWarning['code'][],
): Promise<{ changes: Change[] }> {
  const { deviceName, program, options } = shipment;
  const extension = await master.extension();
  const warnings = downloadWarnings(await survey(master), deviceName, options)
    .filter(({ code }) => !accepted.includes(code))
    .map(({ text }) => text);
  if (warnings.length > 0) throw new Error(`Nothing was downloaded. ${warnings.join(' ')}`);

  const { changedBlocks, inRun, keepOutputs, firstTimeValues } = options;
  const content = changedBlocks ? 'changes' : 'program';
  const answer = await notingBuild(extension, () =>
    extension.download(fromBase64(program), { content, inRun, keepOutputs, firstTimeValues }),
  );
  await finish(master, extension, shipment).catch((cause: unknown) => {
    throw new Error(`The program is loaded, but what was to follow failed. ${messageOf(cause)}`, {
      cause,
    });
  });
  return answer;
}

/** The plant stands no longer than it must, so it is let run before the copies are made. */
async function finish(
  master: Master,
  extension: ExtensionMaster,
  { buildId, source, options }: Shipment,
): Promise<void> {
  if (options.verify) {
    const readBack = await extension.upload('program');
    if (!readBack || decodeImage(readBack).buildId !== buildId) {
      throw new Error('What was read back is another program.');
    }
  }
  if (options.run && !options.inRun) await master.run();
  if (source)
    await extension.download(fromBase64(source), { ...PLAIN_DOWNLOAD, content: 'source' });
  if (options.copyToFlash) await extension.copyToFlash();
}

async function notingBuild(
  extension: ExtensionMaster,
  load: () => Promise<void>,
): Promise<{ changes: Change[] }> {
  const { buildId: before } = await extension.readProgramState();
  await load();
  const { buildId: after } = await extension.readProgramState();
  return { changes: [{ what: 'Build', before, after }] };
}
