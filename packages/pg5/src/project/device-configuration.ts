import { SaxesParser } from 'saxes';

export interface ConfigurationItem {
  name: string;
  value: string;
  line: number;
}

/** A `.saiadev`, as far as it could be read. */
export interface DeviceConfiguration {
  /** Such as `pcd3.controller.pcd3m5340`. */
  objectName: string;
  items: ConfigurationItem[];
  damagedAt: number | undefined;
}

export function readDeviceConfiguration(text: string): DeviceConfiguration {
  const read: DeviceConfiguration = { objectName: '', items: [], damagedAt: undefined };
  const parser = new SaxesParser();
  let open: ConfigurationItem | undefined;
  parser.on('opentag', ({ name: tag, attributes: { name = '' } }) => {
    if (tag === 'Object') read.objectName ||= name;
    open = tag === 'Item' ? { name, value: '', line: parser.line } : undefined;
  });
  parser.on('text', (content) => {
    if (open) open.value = content.trim();
  });
  parser.on('closetag', () => {
    if (open) read.items.push(open);
    open = undefined;
  });
  try {
    parser.write(text).close();
  } catch {
    read.damagedAt = parser.line;
  }
  return read;
}
