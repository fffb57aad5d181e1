import { statements } from '@pcd/compiler/image';
import { describeLine, type TestDevice } from './test-device';

/** Names each instruction that the virtual PCD passes over, at its first place. */
export function describeUnsimulated(device: TestDevice): string | undefined {
  const { name, code } = device.image;
  const firstLines = new Map<string, number>();
  for (const { instruction, line } of statements(code)) {
    const { simulated, mnemonic } = instruction;
    if (!simulated && !firstLines.has(mnemonic)) firstLines.set(mnemonic, line);
  }
  if (firstLines.size === 0) return undefined;
  const uses = [...firstLines].map(
    ([mnemonic, line]) => `${mnemonic} at ${describeLine(device, line)}`,
  );
  return `${name} has instructions that are not simulated and do nothing here: ${uses.join(', ')}.`;
}
