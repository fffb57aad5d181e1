import { existsSync } from 'node:fs';
import { replaceFile } from '@pcd/model/disk';
import { redeemCode, savePairing } from '../link/pairing';
import { messageOf } from '../log';
import { SETTINGS_TEMPLATE } from '../site/settings-file';
import { dataFolderOf, EXIT, linkOf, type Options, settingsFileOf } from './options';

export async function pair(options: Options, code: string): Promise<void> {
  const link = linkOf(options.server);
  const folder = dataFolderOf(options);
  const settingsFile = settingsFileOf(options, folder);
  // A folder that cannot be written must come to light before the code is used up.
  folder.requireWritable();
  if (!existsSync(settingsFile)) replaceFile(settingsFile, SETTINGS_TEMPLATE);

  try {
    const pairing = await redeemCode(link, code);
    savePairing(folder, pairing);
    console.log(`Paired as ${JSON.stringify(pairing.name)}.`);
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = EXIT.refused;
    return;
  }
  if (link.protocol === 'ws:' && !/^(localhost$|127\.|\[::1\])/.test(link.hostname))
    console.log('Over http, the key and all values travel in the clear: prefer https.');
  console.log(`List its controllers in ${settingsFile}, then start it.`);
}
