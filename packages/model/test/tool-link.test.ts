import { expect, it } from 'vitest';
import { fillToolLink, toolLinkSchema } from '../src';

const VALUES = { project: 'Lüftung & Co/2?', device: '{project} #1', controller: undefined };

it('encodes what it fills in', () => {
  expect(fillToolLink('https://wiki.example/{Project}?d={device}', VALUES)).toBe(
    'https://wiki.example/L%C3%BCftung%20%26%20Co%2F2%3F?d=%7Bproject%7D%20%231',
  );
});

it('gives no address while a value is missing', () => {
  expect(fillToolLink('https://wiki.example/{controller}', VALUES)).toBeUndefined();
});

it.each([
  ['javascript:alert(1)', 'must start with http'],
  ['wiki.example', 'must start with http'],
  ['https:///{device}', 'must start with http'],
  ['https://wiki.example{device}/', 'only after the name of the site'],
  ['https://wiki example/', 'not a valid address'],
  ['https://wiki.example/{site}', '{site} is not known'],
])('refuses %s', (url, message) => {
  expect(() => toolLinkSchema.parse({ name: 'Wiki', url })).toThrow(message);
  expect(fillToolLink(url, VALUES)).toBeUndefined();
});
