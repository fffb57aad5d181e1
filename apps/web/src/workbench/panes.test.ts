import { expect, test } from 'vitest';
import { NO_PANES, otherPaneId, type PaneLayout, paneIdFor, withoutViews, withView } from './panes';

function opened(layout: PaneLayout, ...viewIds: string[]) {
  return viewIds.reduce((now, id) => withView(now, paneIdFor(now, id), id), layout);
}

/** The shown views are in capitals, and the pane with the focus has a star. */
function picture({ panes, paneId }: PaneLayout) {
  const tabs = panes.map(
    ({ id, viewIds, viewId }) =>
      viewIds.map((each) => (each === viewId ? each.toUpperCase() : each)).join('') +
      (id === paneId ? '*' : ''),
  );
  return tabs.join('|');
}

const single = opened(NO_PANES, 'a', 'b', 'c');
const split = withView(single, otherPaneId(single), 'c');

test('a view opens where it is open already, or else at the focus', () => {
  expect(picture(split)).toBe('abC|C*');
  expect(picture(opened(split, 'd'))).toBe('abC|cD*');
  expect(picture(opened(split, 'd', 'c'))).toBe('abC|Cd*');
  expect(picture(opened(split, 'a'))).toBe('Abc*|C');
});

test('a tab is put in front of another', () => {
  expect(picture(withView(single, 0, 'c', 'a'))).toBe('Cab*');
  expect(picture(withView(single, 0, 'a', 'c'))).toBe('bAc*');
  expect(picture(withView(single, 0, 'b', 'b'))).toBe('aBc*');
});

test('closing shows the neighbour, and a pane goes with its last tab', () => {
  expect(picture(withoutViews(split, (id) => id === 'c'))).toBe('aB*');
  expect(picture(withoutViews(opened(split, 'a'), (id) => id === 'a'))).toBe('Bc*|C');
  expect(withoutViews(split, () => true)).toEqual(NO_PANES);

  const rightOnly = withoutViews(split, (_, paneId) => paneId === 0);
  expect(picture(withView(rightOnly, otherPaneId(rightOnly), 'a'))).toBe('C|A*');
});
