import { describe, expect, it } from 'vitest';
import { withNewParameter, withoutParameter, withParameterRenamed } from '../src';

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

it('takes the argument of a removed parameter out of the calls of its FB, and of no other', () => {
  const call = (fb, ...texts) => ({
    kind: 'fbox',
    type: 'block.call-fb',
    size: texts.length,
    operands: Object.fromEntries([
      ['block', { text: fb }],
      ...texts.map((text, index) => [`argument${index + 1}`, { text }]),
    ]),
  });
  const parameters = ['Key', 'Spare', 'Lamp'].map((name) => ({ name, type: 'bit' }));
  const others = [call('Other', 'I 0', 'I 1'), call('Light', 'I 0')];
  const blocks = [
    { id: 'main', pages: [{ items: [call('light', 'I 0', 'O 31', 'O 32'), ...others] }] },
    { id: 'fb', name: 'Light', parameters, pages: [] },
  ];
  const [main, fb] = withoutParameter({ blocks }, 'fb', 1, { viewOf: (each) => each }).blocks;
  expect(fb.parameters.map(({ name }) => name)).toEqual(['Key', 'Lamp']);
  expect(main.pages[0].items).toEqual([call('light', 'I 0', 'O 32'), ...others]);
});

it('gives a new parameter a name that no other has', () => {
  const { parameters } = withNewParameter({ parameters: [{ name: 'Parameter2' }] });
  expect(parameters.map(({ name }) => name)).toEqual(['Parameter2', 'Parameter3']);
});
