import { expect, it, vi } from 'vitest';
import * as Y from 'yjs';
import { mendLineEnds } from './line-ends';

it('deletes the CR of a CR LF, also one that two edits make', async () => {
  const text = new Y.Doc().getText();
  text.insert(0, 'a\r\nb');
  const onMended = vi.fn();
  mendLineEnds(text, onMended);
  await expect.poll(() => text.toString()).toBe('a\nb');

  text.insert(0, '\r\r\nc\r');
  await expect.poll(() => text.toString()).toBe('\nc\ra\nb');
  text.insert(3, '\n');
  await expect.poll(() => text.toString()).toBe('\nc\na\nb');
  expect(onMended).toHaveBeenCalled();
});
