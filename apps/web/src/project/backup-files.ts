import { MAX_BACKUP_BYTES } from '@pcd/model';
import { fromBase64, toBase64 } from 'lib0/buffer';

/** Lets the user pick a ZIP file, and gives it in base 64, or nothing if they cancel. */
export async function chooseBackup(): Promise<string | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.zip' });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const file = input.files?.[0];
  if (!file) return undefined;
  if (file.size > MAX_BACKUP_BYTES) {
    throw new Error(`${file.name} is larger than the limit of ${MAX_BACKUP_BYTES / 2 ** 20} MB.`);
  }
  return toBase64(new Uint8Array(await file.arrayBuffer()));
}

export function saveBackup(name: string, zip: string): void {
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const stamp = localTime.slice(0, 16).replace(/[-:]/g, '').replace('T', '_');
  const href = URL.createObjectURL(new Blob([fromBase64(zip)], { type: 'application/zip' }));
  Object.assign(document.createElement('a'), { href, download: `${name}_${stamp}.zip` }).click();
  URL.revokeObjectURL(href);
}
