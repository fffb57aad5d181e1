import { FBOXES } from '@pcd/compiler/fupla';
import { expect, it, vi } from 'vitest';
import { isFBoxName, searchFBoxes } from './library';

// The editor needs a browser, and searching needs none of it.
vi.mock('./diagram', () => ({}));

it.each([
  ['>=', 'integer.greater-or-equal'],
  ['Is greater or equal to', 'integer.greater-or-equal'],
  ['Is greater than', 'integer.greater'],
  ['Is smaller than', 'integer.less'],
  ['Is equal to', 'integer.equal'],
  ['Is equal to zero', 'integer.is-zero'],
  ['is zero', 'integer.is-zero'],
  ['call  pb', 'block.call-pb'],
])('finds first for %s the FBox %s', (text, id) => {
  expect(searchFBoxes(FBOXES, text)[0].id).toBe(id);
});

it('tells the name of an FBox from a declaration', () => {
  const texts = ['call pb', 'Select PB', 'restart sb', 'Call PB 3', 'Lights PB'];
  expect(texts.map((text) => isFBoxName(FBOXES, text))).toEqual([true, true, true, false, false]);
});
