import { expect } from '@playwright/test';
import { TestServer } from '../apps/api/test/test-server';
import { startProvider } from '../apps/api/test/test-provider';
import { OWNER, TestUser } from '../apps/api/test/test-user';
import type { Engineer } from './engineer';
import { test as base } from './fixtures';

/** It would run, or show as an image, wherever a name were taken for HTML. */
const MARKUP = '<img src=x onerror=alert(1)>"};';
const NEW_PASSWORD = 'another long password';

const test = base.extend<{ provider: Awaited<ReturnType<typeof startProvider>> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  provider: async ({}, use) => {
    const provider = await startProvider();
    await use(provider);
    provider.stop();
  },
  otherSites: ({ provider }, use) => use([provider.issuer]),
  server: async ({ provider }, use) => {
    const server = await new TestServer({
      command: ['scripts/start.js'],
      env: provider.env,
    }).start();
    await provider.trust(server.url);
    await use(server);
    await server.remove();
  },
});

async function expectSound(engineer: Engineer) {
  await engineer.expectAccessible();
  await expect(engineer.page.locator('img')).toHaveCount(0);
}

test('a contractor joins one project, watches, edits, and is removed', async ({
  server,
  newEngineer,
}) => {
  const { api, headers } = await TestUser.owner(server.url);
  const [{ id: organisationId }] = (await api.accounts.me.query()).organisations;
  const { projectId } = await api.projects.copyExample.mutate({
    organisationId,
    exampleId: 'air-handler',
  });
  await api.projects.describe.mutate({ projectId, name: MARKUP, description: MARKUP });
  await api.projects.create.mutate({ organisationId, name: 'Another customer' });
  await api.gateways.add.mutate({ organisationId, name: 'Town hall' });
  const [owner, guest] = [await newEngineer(OWNER.name), await newEngineer('Person guest')];
  await owner.openAs(headers.cookie, `${server.url}/projects/${projectId}`);
  const { page } = guest;
  const openFile = ({ tree }: Engineer, ending: string) =>
    tree
      .getByRole('button', { name: new RegExp(`^\\w+\\.${ending}`) })
      .first()
      .click();

  await test.step('they are invited as a viewer, and come through the identity provider', async () => {
    await owner.click('Simulate');
    await expect(owner.statusBar).toContainText('matches the controller');
    await owner.click('Share');
    await owner.page.getByLabel('Invite as').selectOption('Viewer');
    await owner.page.getByLabel('In this project only').check();
    await owner.click('Make an invitation link');
    await page.goto(await owner.page.getByLabel('Invitation link').inputValue());
    await expect(page.getByRole('button', { name: 'Continue with Example ID' })).toBeVisible();
    await expectSound(guest);
    await guest.click('Continue with Example ID');
    await guest.submit({ Login: 'guest' }, 'Continue');
    await expect(page.getByText('You are signed in as Person guest')).toBeVisible();
    await guest.click('Join');
    await expect(page.getByRole('banner').getByRole('heading')).toHaveText(MARKUP);
    await expect(page.getByRole('banner').getByText('Viewer', { exact: true })).toBeVisible();
  });

  await test.step('they watch all three languages, and are offered no change', async () => {
    await expect(guest.statusBar).toContainText('Simulated');
    for (const ending of ['fupla', 'graftec', 'src']) {
      await openFile(guest, ending);
      await expect(page.getByRole('main').locator('[aria-current=true]').first()).toContainText(
        ending,
      );
      await expectSound(guest);
      await expect(page.getByRole('toolbar', { name: 'Online' })).toHaveCount(0);
    }
    await expect(page.getByRole('button', { name: /^(Build|Download|Stop|Pulse.*)$/ })).toHaveCount(
      0,
    );
    await guest.goToEndOfLine(1);
    await guest.type('x');
    await expect(page.getByText('You are a viewer in this project').first()).toBeVisible();
    await expect(guest.saveState).toHaveText('Saved');

    await page.keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('option', { name: /^Run tests/ })).toBeVisible();
    await expect(
      page.getByRole('option', {
        name: /^(Rebuild|Simulate|New |Delete|Take control|Import|Add )/,
      }),
    ).toHaveCount(0);
    await page.keyboard.press('Escape');
  });

  await test.step('a new role takes effect in the open workbench', async () => {
    await owner.page.keyboard.press('Escape');
    await owner.click('Share');
    await owner.page.getByLabel('Role of Person guest').selectOption('Engineer');
    await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeEnabled();
    await owner.click('Make an invitation link');
    await expectSound(owner);
    await owner.page.keyboard.press('Escape');
    await guest.goToEndOfLine(1);
    await guest.type(' by the guest');
    await openFile(owner, 'src');
    await expect(owner.editor).toContainText('by the guest');
  });

  await test.step('markup stays text in a diagram, in print and in its SVG', async () => {
    await openFile(guest, 'fupla');
    await page.getByRole('tab', { name: 'Properties' }).click();
    await page.getByLabel('Page name').fill(`</title>${MARKUP}`);
    await page.keyboard.press('Enter');
    await expect(guest.saveState).toHaveText('Saved');
    await owner.command('Print documentation');
    await expect(owner.page.locator('figure svg > title', { hasText: MARKUP })).toHaveCount(1);
    await expect(owner.page.locator('img')).toHaveCount(0);
  });

  await test.step('they have no other project, and a role at a site is listed', async () => {
    const start = await page.context().newPage();
    await start.goto(server.url);
    await expect(start.getByRole('main').getByRole('link')).toHaveText([/onerror/]);
    await expect(start.getByRole('main').getByRole('button')).toHaveCount(0);
    await start.close();

    await owner.page.goto(`${server.url}/gateways`);
    await owner.chooseFromMenu('Town hall', 'Roles at this site');
    await owner.page.getByLabel('Role of Person guest').selectOption('Commissioner');
    await expect(owner.page.getByLabel('Role of Person guest')).toHaveValue('commissioner');
    await expectSound(owner);
    await owner.page.keyboard.press('Escape');
    await owner.page.getByRole('link', { name: 'People' }).click();
    await expect(owner.page.getByRole('listitem', { name: 'Person guest' })).toContainText(
      `Engineer in ${MARKUP} · Commissioner at Town hall`,
    );
    await expectSound(owner);
    await owner.click('Withdraw');
    await expect(owner.page.getByText('Open invitations')).toBeHidden();
  });

  await test.step('their removal closes the workbench', async () => {
    await owner.chooseFromMenu('Person guest', 'Remove');
    await owner.click('Remove');
    await expect(page.getByRole('heading', { name: 'closed to you' })).toBeVisible();
    await page.getByRole('link', { name: 'Go to your projects' }).click();
    await expect(page.getByText('You are in no organisation')).toBeVisible();
  });
});

test('an engineer gets a new password, makes a token, and works in two organisations', async ({
  server,
  newEngineer,
}) => {
  const admin = await TestUser.owner(server.url);
  const account = await admin.colleague();
  const [owner, engineer] = [await newEngineer(OWNER.name), await newEngineer('Engineer 2')];
  await owner.openAs(admin.headers.cookie, `${server.url}/people`);
  const { page } = engineer;

  await test.step('an admin resets the password', async () => {
    await owner.chooseFromMenu('Engineer 2', 'Reset the password');
    await owner.click('Reset');
    const link = await owner.page.getByLabel('Reset link').inputValue();
    await expectSound(owner);
    await engineer.openAs(account.headers.cookie, server.url);
    await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
    await expectSound(engineer);
    await page.goto(link);
    await page.getByLabel('New password').fill('a passing password');
    await expectSound(engineer);
    await engineer.click('Save and sign in');
    await expect(page.getByRole('heading', { name: 'Projects' })).toBeVisible();
  });

  await test.step('they change it, and make and revoke a token', async () => {
    await engineer.click('Your account');
    await page.getByRole('menuitem', { name: 'Account settings' }).click();
    await engineer.click('Change password');
    const reloaded = page.waitForEvent('load');
    await engineer.submit(
      { 'Current password': 'a passing password', 'New password': NEW_PASSWORD },
      'Change',
    );
    await reloaded;
    expect(await account.signIn(engineer.email, NEW_PASSWORD)).toBeNull();

    await engineer.click('New token');
    await engineer.submit({ 'What it is for': 'Nightly build' }, 'Create token');
    const program = new TestUser(
      server.url,
      await page.getByLabel('Token', { exact: true }).inputValue(),
    );
    expect(await program.id()).toBe(await account.id());
    await expectSound(engineer);
    await page.keyboard.press('Escape');
    await expectSound(engineer);
    await engineer.click('Revoke Nightly build');
    await engineer.click('Revoke');
    await expect(page.getByText('A token lets a script')).toBeVisible();
    await expect(program.id()).rejects.toThrow('Sign in first');
  });

  await test.step('they create an organisation, and switch between the two', async () => {
    await admin.openParking();
    await page.getByRole('link', { name: 'Projects' }).click();
    await engineer.click('Example Controls');
    await page.getByRole('menuitem', { name: 'New organisation' }).click();
    await engineer.submit({ Name: 'Night shift' }, 'Create organisation');
    await expect(page.getByText('No projects yet')).toBeVisible();
    await page.reload();
    await engineer.click('Night shift');
    await expectSound(engineer);
    await page.getByRole('menuitem', { name: 'Example Controls' }).click();
    await expect(page.getByRole('link', { name: 'Parking' })).toBeVisible();
  });
});
