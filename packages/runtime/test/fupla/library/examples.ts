import { FBOXES } from '@pcd/compiler/fupla';
import { expect, it } from 'vitest';
import { errors } from '../../harness';
import { Rig } from './rig';

it.each(FBOXES)('the example of $id is true', ({ id, example }) => {
  expect(example.steps.some((step) => step.expect)).toBe(true);
  const { pcd } = new Rig(id, example).check(example.steps);
  expect(errors(pcd)).toEqual(id === 'system.diagnostics' ? ['Error flag set'] : []);
});
