import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import { DataFolder } from '../disk/data-folder';
import { linkUrl } from '../link/link-url';
import { readSiteSettings, SETTINGS_FILE } from '../site/settings-file';
import { ONLY_VIRTUAL, type SiteSettings } from '../site/site-rules';

export const EXIT = { refused: 1, usage: 2, crash: 70 };

export interface Options {
  server?: string;
  data?: string;
  settings?: string;
  onlyVirtual?: boolean;
}

export function dataFolderOf({ data }: Options): DataFolder {
  return new DataFolder(data || join(homedir(), '.pcd-gateway'));
}

export function linkOf(server: string | undefined): URL {
  const url = linkUrl(server ?? '');
  if (!url) throw new InputError('Give --server a URL such as https://pcd.example.com.');
  return url;
}

export function settingsFileOf({ settings }: Options, folder: DataFolder): string {
  return settings || folder.pathOf(SETTINGS_FILE);
}

/** A file that was named must exist. */
export function settingsOf(options: Options, folder: DataFolder): SiteSettings {
  const file = settingsFileOf(options, folder);
  const applies = !options.onlyVirtual && (options.settings || existsSync(file));
  return applies ? readSiteSettings(file) : ONLY_VIRTUAL;
}
