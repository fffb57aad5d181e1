import { describe, expect, it } from 'vitest';
import { buildDevice, type Example, MESSAGES, textSources } from '../src';

function codesOf(example: Example) {
  const { files, settings, addresses, standIns } =
    typeof example === 'string' ? { files: { 'main.src': example } } : example;
  const table = { format: 1 as const, entries: addresses ?? [] };
  const { diagnostics } = buildDevice(textSources(files, settings), { addresses: table, standIns });
  return [...new Set(diagnostics.map(({ code }) => code))];
}

describe.each(Object.entries(MESSAGES))('the help for %s', (code, { wrong, right }) => {
  it('has a wrong example that gives this message alone', () => {
    expect(codesOf(wrong)).toEqual(code === 'too-many-messages' ? ['out-of-range', code] : [code]);
  });

  it('has a right example that gives none', () => {
    expect(codesOf(right)).toEqual([]);
  });
});
