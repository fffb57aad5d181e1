import { typeOfFBox, withReplaced } from '@pcd/compiler/fupla';
import { formatFupla, pagesOf, parseFupla } from '@pcd/model/fupla';
import { expect, it } from 'vitest';
import { FROST, imported, vendor } from '../../pg5/test/fboxes/vendor';
import { mergeContents } from '../src';
import { documentsWith, drawn, told, withOneFile } from './projects';

const fupla = imported([
  ['frost', FROST, ['I 0', 'R 1'], ['O 32']],
  ['less', vendor('_ISUB', '_I _I >> _I'), ['R 1', 'R 2'], ['R 3']],
]);
const contentsOf = (file) => documentsWith(withOneFile('Main.fupla', formatFupla(file))).read();
const base = contentsOf(fupla);
const moved = drawn(base, (at) => (at('frost').at.x += 2));

function frostAfter(main, draft) {
  const { merged, clashes } = mergeContents({ base, main, draft }, {});
  expect(clashes).toEqual([]);
  const [{ items }] = pagesOf(parseFupla(merged.devices[0].files[0].text, ''));
  return items.find(({ id }) => id === 'frost');
}

it('tells of a check, and of a changed password without its value', () => {
  const after = drawn(base, (at) => {
    at('less').inferred.checked = true;
    at('frost').values.adjust3 = 1234;
  });
  const words = told(base, after).join('\n');
  expect(words).toContain('_ISUB, not checked → _ISUB, checked');
  expect(words).toContain('PIN');
  expect(words).not.toMatch(/4711|1234/);
});

it('keeps an unknown FBox whole through a merge', () => {
  const draft = drawn(base, (at) => (at('frost').name = 'Guard'));
  expect(frostAfter(moved, draft)).toEqual({
    ...pagesOf(fupla)[0].items[0],
    ...{ name: 'Guard', at: { x: 26, y: 2 } },
  });
});

it('takes a replacement as a whole, and leaves nothing of the unknown FBox', () => {
  const type = typeOfFBox({ type: 'hvac.hysteresis' }, []);
  const matches = { 'input integer Air 1': 'in', 'parameter  On 1': 'on' };
  const draft = contentsOf(withReplaced(fupla, { macro: FROST.macro, type, matches }));
  expect(frostAfter(moved, draft)).toEqual({
    ...{ id: 'frost', kind: 'fbox', at: { x: 24, y: 2 } },
    ...{ type: type.id, version: 1, values: { on: 60 } },
  });
});
