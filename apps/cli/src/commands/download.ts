import { install } from '@pcd/gateway-agent/transfer';
import { downloadFileSchema, downloadWarnings } from '@pcd/link';
import { readTextFile } from '@pcd/model/disk';
import { parseSettings } from '@pcd/model/folder';
import { survey } from '@pcd/sbus';
import type { Outcome } from '../outcome';
import { type LineOptions, withMaster } from '../with-master';

/** `yes` accepts the warnings, but never a wrong serial number: the file's maker has ruled that out. */
export async function download(
  target: string,
  file: string,
  options: LineOptions & { yes?: boolean },
): Promise<Outcome> {
  const shipment = parseSettings(readTextFile(file), file, downloadFileSchema);
  const { deviceName, buildId } = shipment;
  const status = await withMaster(target, options, async (master) => {
    await master.extension();
    const warnings = downloadWarnings(await survey(master), deviceName, shipment.options);
    const mayBeAccepted = warnings.every(({ code }) => code !== 'serialNumber');
    if (warnings.length > 0 && mayBeAccepted && !options.yes) {
      const texts = warnings.map(({ text }) => text).join(' ');
      throw new Error(`Nothing was downloaded. ${texts} Add --yes to download all the same.`);
    }
    await install(master, shipment, options.yes ? ['otherProgram', 'running'] : []);
    return master.readStatus();
  });
  return {
    ok: true,
    text: `The controller has build ${buildId.slice(0, 8)} of ${deviceName}, and is in ${status}.`,
    json: { ok: true, device: deviceName, buildId, status },
  };
}
