import { describe, expect, it } from 'vitest';
import { withParameterRenamed } from '../src';

describe('renaming a parameter of an FB', () => {
  const items = [
    { kind: 'read', symbol: { text: 'key' } },
    { kind: 'write', symbol: { text: 'KeyLamp' } },
    { kind: 'fbox', operands: { argument1: { text: 'Key' } } },
  ];
  const parameters = ['Key', 'Other'].map((name) => ({ name, type: 'bit' }));
  const block = { type: 'FB', parameters, pages: [{ condition: { text: 'Key' }, items }] };
  const viewOf = ({ text }) => ({ text, address: text === 'KeyLamp' ? 'O 32' : undefined });
  const rename = (name: string) => withParameterRenamed(block, 0, name, { viewOf });

  it('takes its connectors, fields and conditions along', () => {
    const names = JSON.stringify(rename('Start')).match(/(?<="(text|name)":")\w+/g);
    expect(names).toEqual(['Start', 'Other', 'Start', 'Start', 'KeyLamp', 'Start']);
  });

  it('is refused where other connectors would come to mean it', () => {
    expect(() => rename('other')).toThrow('Another parameter');
    expect(() => rename('KeyLamp')).toThrow('uses a symbol');
  });
});
