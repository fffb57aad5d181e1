import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import { Engineer } from './engineer';
import { test } from './fixtures';
import { switchableLine } from './switchable-line';

const KEPT = 'Offline · your edits are kept in this browser';

async function append(engineer: Engineer, text: string) {
  await engineer.goToEndOfLine(1);
  await engineer.type(text);
}

async function newTab({ page, name }: Engineer, url: string) {
  const tab = new Engineer(await page.context().newPage(), name);
  await tab.page.goto(url);
  return tab;
}

const databasesOf = ({ page }: Engineer) =>
  page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name!));

async function countStored(engineer: Engineer, store: string) {
  const [name] = await databasesOf(engineer);
  const count = ([name, store]: string[]) =>
    new Promise((resolve) => {
      const opening = indexedDB.open(name);
      opening.onsuccess = () => {
        const counting = opening.result.transaction(store).objectStore(store).count();
        counting.onsuccess = () => resolve(counting.result);
      };
    });
  return engineer.page.evaluate(count, [name, store]);
}

test('work goes on without the server, over reloads and in two tabs, and merges', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1', { serviceWorkers: 'allow' });
  const colleague = await newEngineer('Engineer 2');
  await owner.page.goto(`${server.url}/api/health`);
  await owner.page.evaluate(async () => {
    for (const release of ['oldest', 'older'])
      await (await caches.open(`app-1:${release}`)).put('/', new Response('An earlier release'));
  });
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await colleague.chooseFromMenu('the project', 'New common file');
  await colleague.submit({ Name: 'Unseen' }, 'Create file');
  await colleague.click('Close Unseen.src');
  await expect(owner.tree).toContainText('Unseen');
  const url = owner.page.url();

  await test.step('a new release is kept, beside the one before it', async () => {
    await expect
      .poll(() => owner.page.evaluate('navigator.serviceWorker.controller?.state'))
      .toBe('activated');
    expect(await owner.page.evaluate('caches.keys()')).toEqual(['app-1:older', expect.any(String)]);
    for (const { statusBar } of [owner, colleague])
      await expect(statusBar).toContainText('0 errors');
  });

  await test.step('an edit outlasts a reload, and is still checked', async () => {
    await server.kill('SIGKILL');
    await append(colleague, ' theirs');
    await append(owner, ' first');
    await expect(owner.saveState).toHaveText(KEPT);
    await owner.page.reload();
    await expect(owner.editor).toContainText('none first');
    await expect(owner.saveState).toHaveText(KEPT);
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('a file that was never loaded does not open empty', async () => {
    await owner.tree.getByText('Unseen').click();
    await expect(owner.page.getByText('This browser has no copy of this file.')).toBeVisible();
    await owner.click('Close Unseen.src');
  });

  await test.step('another tab opens it from the list, adds a file and an edit, and closes', async () => {
    const tab = await newTab(owner, server.url);
    await expect(tab.page.getByRole('heading', { name: 'You are offline' })).toBeVisible();
    await tab.expectAccessible();
    await tab.page.getByRole('link', { name: /^Parking/ }).click();
    await expect(tab.editor).toContainText('none first');
    await append(tab, ' second');
    await tab.chooseFromMenu('Parking', 'New file');
    await tab.submit({ Name: 'Extra' }, 'Create file');
    await expect(tab.page.getByRole('textbox', { name: 'Parking/Extra.src' })).toBeAttached();
    await append(tab, ';made offline');
    await tab.page.close();
    await append(owner, ' third');
  });

  await test.step('all merges, with no tab that has the new file open', async () => {
    await owner.page.goto(server.url);
    await server.start();
    for (const word of ['first', 'second', 'third', 'theirs'])
      await expect(colleague.editor).toContainText(word);
    await colleague.tree.getByText('Extra').click();
    await expect(colleague.editor).toContainText(';made offline');
    await expect(owner.page.getByRole('heading', { name: 'You are offline' })).toBeHidden();
    await expect(owner.page.getByRole('list', { name: 'Unsent edits' })).toBeHidden();
  });

  await test.step('a tab whose storage a newer release has taken over says so', async () => {
    await owner.page.goto(url);
    await expect(owner.editor).toContainText('theirs');
    const [name] = await databasesOf(owner);
    await owner.page.evaluate(
      (name) => new Promise((done) => (indexedDB.open(name, 2).onsuccess = () => done(null))),
      name,
    );
    await owner.page.context().setOffline(true);
    await append(owner, ' fourth');
    await expect(owner.saveState).toHaveText('Offline · keep this tab open to save your edits');
    await owner.page.context().setOffline(false);
    await expect(owner.saveState).toHaveText('Saved');
  });
});

test('unsent edits outlast signing out, and can be rescued when access is lost', async ({
  server,
  newEngineer,
}) => {
  const admin = await TestUser.owner(server.url);
  const user = await admin.colleague();
  const member = { organisationId: await admin.organisationId(), userId: await user.id() };
  const { projectId } = await admin.openParking();
  const url = `${server.url}/projects/${projectId}`;
  const engineer = await newEngineer('Engineer 2');
  const { page } = engineer;
  const switchLine = await switchableLine(page);
  await engineer.openAs(user.headers.cookie, url);

  async function editUnsent(text: string) {
    await expect(engineer.editor).toContainText('FreeSpaces');
    await switchLine(false);
    await append(engineer, text);
    await expect(engineer.saveState).toHaveText(KEPT);
  }
  async function signOut() {
    await engineer.click('Your account');
    await page.getByRole('menuitem', { name: 'Sign out', exact: true }).click();
  }
  async function downloadAndDiscard() {
    const list = page.getByRole('list', { name: 'Unsent edits' });
    const download = page.waitForEvent('download');
    await list.getByRole('button', { name: 'Download' }).click();
    const text = readFileSync(await (await download).path(), 'utf8');
    await engineer.click('Discard');
    await Promise.all([page.waitForEvent('load'), engineer.click('Discard for good')]);
    return text;
  }

  await test.step('they wait for their author, and another user does not get them', async () => {
    await editUnsent(' mine');
    await signOut();
    await expect(page.getByRole('dialog')).toContainText('Unsent edits of Parking');
    await engineer.expectAccessible();
    await engineer.click('Keep them and sign out');
    await page.waitForURL('**/sign-in');
    await switchLine(true);

    await new Engineer(page, 'Engineer 1').signIn();
    await page.getByRole('link', { name: /^Parking/ }).click();
    await expect(engineer.statusBar).toContainText('0 errors');
    await expect(engineer.editor).not.toContainText('mine');
    await signOut();
    await page.waitForURL('**/sign-in');
    expect(await databasesOf(engineer)).toEqual([`pcd-studio:${member.userId}`]);

    await engineer.signIn();
    await page.getByRole('link', { name: /^Parking/ }).click();
    await expect(engineer.editor).toContainText('none mine');
    await expect(engineer.saveState).toHaveText('Saved');
  });

  await test.step('those of someone who has become a viewer are not shown as saved', async () => {
    await editUnsent(' late');
    await admin.api.organisations.setRole.mutate({ ...member, role: 'viewer' });
    await switchLine(true);
    await engineer.click('Not saved · the server refused your edits');
    await expect(page.getByRole('dialog')).toContainText('Unsent edits of Parking');
    expect(await downloadAndDiscard()).toMatch(/^===== Parking\/.*\.src =====\n\n.*mine late\n/);
    await expect(engineer.editor).toContainText('none mine');
    await expect(engineer.statusBar).toContainText('0 errors');
    await expect(engineer.editor).not.toContainText('late');
    await expect(engineer.saveState).toHaveText('Saved');
  });

  await test.step('a project that is lost leaves the browser, once its edits have', async () => {
    await admin.api.organisations.setRole.mutate({ ...member, role: 'engineer' });
    await page.reload();
    await editUnsent(' lost');
    await admin.api.organisations.removeMember.mutate(member);
    await page.goto(server.url);
    await expect(page.getByText('you no longer have access')).toBeVisible();
    expect(await downloadAndDiscard()).toContain('mine lost');
    await expect.poll(() => countStored(engineer, 'updates')).toBe(0);
  });
});

test('a server that is restored from an older backup gets back what a browser has', async ({
  server,
  newEngineer,
}) => {
  test.skip(process.platform === 'win32', 'It copies the data folder with cp.');
  const owner = await newEngineer('Engineer 1');
  await owner.setUpServer(server.url);
  await owner.openParking();
  await expect(owner.statusBar).toContainText('0 errors');
  const url = owner.page.url();
  await server.kill('SIGTERM');
  execFileSync('cp', ['-a', server.data, `${server.data}-backup`]);
  await server.start();
  await append(owner, ' after the backup');
  await expect(owner.saveState).toHaveText('Saved');
  await expect.poll(() => countStored(owner, 'unsent')).toBe(0);
  await owner.page.goto(`${server.url}/api/health`);

  await server.kill('SIGTERM');
  rmSync(server.data, { recursive: true });
  renameSync(`${server.data}-backup`, server.data);
  await server.start();
  const elsewhere = await newEngineer('Engineer 1');
  await elsewhere.page.goto(url);
  await elsewhere.signIn();
  await expect(elsewhere.editor).toContainText('FreeSpaces');
  await expect(elsewhere.editor).not.toContainText('after the backup');

  await owner.page.goto(url);
  await expect(owner.page.getByText('saved edits that the server lacks')).toBeVisible();
  await expect(elsewhere.editor).toContainText('none after the backup');
  await expect(owner.saveState).toHaveText('Saved');
});
