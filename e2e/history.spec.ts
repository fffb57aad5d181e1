import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import type { Engineer } from './engineer';
import { test } from './fixtures';

async function choose({ page }: Engineer, item: string) {
  await page.getByTitle('Drafts and history').click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function append(engineer: Engineer, line: number, text: string) {
  await engineer.goToEndOfLine(line);
  await engineer.type(text);
  await expect(engineer.saveState).toHaveText('Saved');
}

test('a draft is simulated, reviewed with a clash, merged, and then taken back', async ({
  server,
  newEngineer,
}) => {
  const [ada, bob] = [await newEngineer('Engineer 1'), await newEngineer('Engineer 2')];
  await ada.setUpServer(server.url);
  await ada.openParking();
  await ada.invite(bob);

  await choose(bob, 'New draft');
  await bob.submit({ Name: 'Wording' }, 'Start the draft');
  await expect(bob.page.getByTitle('Drafts and history')).toHaveText('Draft: Wording');
  await append(bob, 1, ' by the draft');
  await append(ada, 1, ' by the main line');
  await expect(bob.editor).not.toContainText('main line');
  await bob.click('Simulate');
  await expect(bob.statusBar).toContainText('matches the controller');
  await choose(bob, 'Review and merge');
  await bob.click('Ask for a review');
  await bob.page.getByLabel('What has changed, and why').fill('A clearer heading');
  await bob.page.keyboard.press('Enter');
  await expect(bob.page.getByText('A review has been asked for.')).toBeVisible();

  const { page } = ada;
  await page.getByRole('link', { name: 'Projects' }).click();
  await page.getByRole('link', { name: /1 draft to review/ }).click();
  await choose(ada, 'Wording');
  await expect(page.getByText('A clearer heading')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Merge' })).toBeDisabled();
  await page.getByRole('radio', { name: /by the draft/ }).check();
  await expect(page.getByText(/^\d+ passed, 0 failed/)).toBeVisible();
  await expect(page.getByText('Parking builds')).toBeVisible();
  await ada.click('Approve');
  await expect(page.getByText('Approved by Engineer 1.')).toBeVisible();
  await ada.expectAccessible();
  await page.getByRole('button', { name: 'Parking.src changed' }).click();
  await expect(page.getByRole('row', { name: /by the main line.*by the draft/ })).toBeVisible();
  await ada.expectAccessible();
  await ada.click('Comment on line 1');
  await page.getByLabel('Your comment').fill('Agreed.');
  await page.keyboard.press('Enter');
  await bob.click('Comments 1 open');
  await expect(bob.page.getByRole('region', { name: 'Thread' })).toContainText(
    /by the draft.*Agreed/,
  );

  await ada.click('Merge');
  await page.getByRole('dialog').getByRole('button', { name: 'Merge' }).click();
  await expect(page.getByTitle('Drafts and history')).toHaveText('Main line');
  await expect(ada.editor).toContainText('by the draft');
  await expect(bob.page.getByText('This draft has been merged, as version 3')).toBeVisible();

  await expect(bob.page.getByRole('link', { name: 'Go to the main line' })).toBeVisible();

  await choose(ada, 'History');
  const versions = page.getByRole('navigation', { name: 'Versions' });
  await expect(versions.getByRole('button').first()).toContainText(
    /Merged the draft Wording.*Engineer 2, Engineer 1/,
  );
  await versions.getByRole('button', { name: /^2 Parking.src/ }).click();
  await expect(page.getByRole('heading', { name: /^Version 2/ })).toBeVisible();
  await ada.click('Name');
  await ada.submit({ Name: 'As it ran' }, 'Save the name');
  await expect(versions).toContainText('As it ran');
  await ada.click('Restore');
  await page
    .getByRole('group', { name: 'As in version 2' })
    .getByText('The file Parking.src')
    .click();
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await expect(
    page.getByRole('heading', { name: /^Version 4 · Restored Parking.src from version 2/ }),
  ).toBeVisible();
  await ada.click('Back to the editor');
  await expect(ada.editor).toContainText('by the main line');
});

test('the history marks what changed on a page and in a chart', async ({ server, newEngineer }, {
  outputDir,
}) => {
  const owner = await TestUser.owner(server.url);
  const { projectId } = await owner.api.projects.copyExample.mutate({
    organisationId: await owner.organisationId(),
    exampleId: 'air-handler',
  });
  const { token } = await owner.api.tokens.create.mutate({ name: 'Script' });
  const pcd = (...args: string[]) =>
    execFileSync(process.execPath, ['bin/pcd.js', ...args, '--server', server.url], {
      env: { ...process.env, PCD_TOKEN: token },
    });
  function change(file: string, ...pairs: [string | RegExp, string][]) {
    const path = join(outputDir, 'AirHandler', file);
    writeFileSync(
      path,
      pairs.reduce((text, pair) => text.replace(...pair), readFileSync(path, 'utf8')),
    );
  }
  pcd('pull', projectId, '--out', outputDir);
  change(
    'Control.fupla',
    ['"off1":1900', '"off1":1730'],
    ['"x":66,"y":9', '"x":70,"y":11'],
    ['"from":"overtime.out"', '"from":"holidays.out"'],
    [
      /"id":"roombutton".*/,
      '"id":"key","at":{"x":20,"y":14},"kind":"read","symbol":{"text":"I 9"}}',
    ],
    ['"from":"roombutton"', '"from":"key"'],
  );
  change(
    'Sequence.graftec',
    [
      /"next":\["opendampers"\]},/,
      '"next":["airing"]},{"id":"airing","kind":"step","name":"Airing","next":["aired"]},{"id":"aired","kind":"transition","name":"Aired","next":["opendampers"]},',
    ],
    ['Warm the coil first', 'Warm the coil'],
  );
  change('symbols.yaml', ['Room.Button', 'Room.Key']);
  pcd('push', outputDir, '--project', projectId);

  const ada = await newEngineer('Engineer 1');
  const { page } = ada;
  await ada.openAs(owner.headers.cookie, `${server.url}/projects/${projectId}?history`);
  await page.getByRole('button', { name: 'Control.fupla changed' }).click();
  const changes = page.getByRole('table', { name: 'Changes of Page 1: Schedule' });
  await expect(changes.getByRole('row')).toContainText([
    /Parameter changed.*OfficeHours.*19:00.*17:30/,
    /Added.*Read connector I 9/,
    /Merely moved.*Plant.Demand/,
    /Removed.*Room.Button/,
    /Rewired.*Wire to Or/,
  ]);
  const picture = page.getByRole('img', { name: 'Page 1: Schedule' });
  await expect(picture.locator('rect[stroke-dasharray][stroke="var(--color-danger)"]')).toHaveCount(
    1,
  );
  await expect(picture).toContainText('I 9');
  await ada.expectAccessible();
  await page.getByRole('radio', { name: 'Before' }).click();
  await expect(picture).toContainText('Room.Button');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('button', { name: 'Sequence.graftec changed' }).click();
  const [before, after] = [0, 1].map((index) => page.getByRole('img', { name: /^SB / }).nth(index));
  await expect(after).toContainText('Airing');
  await expect(before).not.toContainText('Airing');
  await expect(
    page.getByRole('row', { name: /Rewired.*Transition Mild.*OpenDampers.*Airing/ }),
  ).toBeVisible();
  await ada.expectAccessible();

  await page.getByRole('radio', { name: 'Whole version' }).click();
  await page.getByRole('button', { name: 'Recovery.src' }).click();
  await expect(page.getByRole('table', { name: 'Recovery.src' })).toContainText('ECOB');
  await ada.click('Symbols');
  await expect(page.getByRole('row', { name: /^Room.Key/ })).toBeVisible();
});
