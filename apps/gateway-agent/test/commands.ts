import { buildTextOrThrow } from '@pcd/compiler';
import { encodeImage } from '@pcd/compiler/image';
import { type Command, parseAddress } from '@pcd/link';

export function download(program: string, { run = true, controller = 'PCD3.M5540' } = {}) {
  const { image } = buildTextOrThrow(program, { controller });
  const encoded = Buffer.from(encodeImage(image)).toString('base64');
  return { type: 'download', image: encoded, run } satisfies Command;
}

export function write(address: string, value: number): Command {
  return { type: 'write', address: parseAddress(address)!, value };
}
