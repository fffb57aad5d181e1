import { FBOXES } from '@pcd/compiler/fupla';
import { TEAM_PREFIX } from '@pcd/model/fupla';
import { expect, it } from 'vitest';
import { CONTENT, SOURCE } from './shared-parts';
import { startTestSite } from './test-site';

const { owner } = await startTestSite();
const organisationId = await owner.organisationId();
const { libraries, templates } = owner.api;
const publish = (more = {}) =>
  libraries.publish.mutate({ organisationId, library: 'Plant', note: '', source: SOURCE, ...more });

it('adds versions one at a time, and leaves the earlier ones as they are', async () => {
  const { definition } = await publish();
  const follows = { typeId: definition.id, version: 1 };
  const source = { ...SOURCE, code: 'STL in\nOUT out' };
  const both = await Promise.allSettled([1, 2].map(() => publish({ follows, source })));
  expect(both.map((each) => each.reason?.message ?? each.value.definition.version).sort()).toEqual([
    2,
    'Version 2 was published meanwhile. Start from that one.',
  ]);
  expect(await libraries.source.query({ organisationId, ...follows })).toEqual(SOURCE);
  expect(await libraries.list.query({ organisationId })).toMatchObject([
    { definition: { id: definition.id, version: 2, family: 'Plant', code: source.code } },
  ]);
  await expect(publish({ library: 'PLANT' })).rejects.toThrow('Plant has an FBox Follower');
});

it('keeps clear of the built-in families', async () => {
  await expect(publish({ library: 'binary' })).rejects.toThrow('is a built-in family');
  const { definition } = await publish({ library: 'Other', source: { ...SOURCE, name: '泵' } });
  expect(definition.id).toMatch(/^team-\w{16}\.fbox$/);
  expect(FBOXES.filter(({ id }) => id.startsWith(TEAM_PREFIX))).toEqual([]);
});

it('stores nothing that fails its trial build', async () => {
  const before = await libraries.list.query({ organisationId });
  const source = { ...SOURCE, name: 'Faulty', code: 'STH in\nOUT out\nOUT nowhere' };
  const { definition, faults } = await publish({ source });
  expect([definition, faults[0].at]).toEqual([undefined, { part: 'code', line: 3 }]);
  expect(await libraries.list.query({ organisationId })).toEqual(before);
});

it('keeps the names of templates apart within a group, and checks their content', async () => {
  const fan = { organisationId, group: 'Air', name: 'Fan', comment: '', content: CONTENT };
  await templates.save.mutate(fan);
  await expect(templates.save.mutate(fan)).rejects.toThrow('has a template Fan already');
  const other = await templates.save.mutate({ ...fan, group: '' });
  await expect(templates.describe.mutate({ ...fan, ...other })).rejects.toThrow('already');
  const content = { kind: 'fupla', clip: { ...CONTENT.clip, pages: [] } };
  await expect(templates.save.mutate({ ...fan, content })).rejects.toThrow('at least one page');
});
