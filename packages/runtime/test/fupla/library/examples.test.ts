import { FBOXES } from '@pcd/compiler/fupla';
import { expect, it } from 'vitest';
import { rig } from './rig';

it.each(FBOXES)('the example of $id is true', ({ id, example }) => {
  expect(example.steps.some((step) => step.expect)).toBe(true);
  rig(id, example).check(example.steps);
});
