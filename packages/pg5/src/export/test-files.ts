import { foldName, writtenTargets } from '@pcd/runtime/test-files';

export interface RenamedDevice {
  original: string;
  name: string;
  /** The exported name of a symbol, if it differs. */
  nameForTest(written: string): string | undefined;
}

/** A test file with the names that devices and symbols have in the export. All else stays. */
export function withExportedNames(
  text: string,
  home: RenamedDevice,
  devices: RenamedDevice[],
): string {
  const find = (name: string): RenamedDevice | undefined =>
    devices.find(({ original }) => foldName(original) === foldName(name.trim()));
  const lines = text.split('\n');
  // From the end, so that the columns of the others still hold.
  for (const { device, name, line, column } of writtenTargets(text).reverse()) {
    const owner = device === undefined ? home : find(device);
    const whole = lines[line - 1];
    if (!owner || !whole?.startsWith(name, column - 1)) continue;
    let before = whole.slice(0, column - 1);
    if (device !== undefined && owner.name !== owner.original) {
      before = `${before.slice(0, before.lastIndexOf(device))}${owner.name}/`;
    }
    lines[line - 1] =
      before + (owner.nameForTest(name) ?? name) + whole.slice(column - 1 + name.length);
  }
  return lines
    .join('\n')
    .replace(/(\bxob *: *["']?)([^/\n]+)\//gi, (all, key: string, device: string) => {
      const owner = find(device);
      return owner ? `${key}${owner.name}/` : all;
    });
}
