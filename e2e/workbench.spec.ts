import { expect } from '@playwright/test';
import { test } from './fixtures';

const WINDOWS =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/147.0.0.0 Safari/537.36';

test("undo takes back one's own edits only, and Windows line ends keep editors in step", async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1', {
    userAgent: WINDOWS,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const colleague = await newEngineer('Engineer 2');
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);

  await owner.goToEndOfLine(3);
  await owner.page.keyboard.insertText(' mine');
  await colleague.goToEndOfLine(1);
  await colleague.type(' theirs');
  await expect(owner.editor).toContainText('none theirs');
  await owner.page.keyboard.press('Control+z');
  await expect(colleague.editor).not.toContainText('mine');
  await expect(owner.editor).toContainText('none theirs');
  await owner.page.keyboard.press('Control+y');
  await expect(colleague.editor).toContainText('car park mine');

  await owner.page.keyboard.press('Control+a');
  await owner.page.keyboard.press('Delete');
  await expect(owner.saveState).toHaveText('Saved');
  await owner.page.reload();
  await owner.editor.click();
  await owner.page.evaluate(() => navigator.clipboard.writeText(';one\r\n;two\r\n;three'));
  await owner.page.keyboard.press('Control+v');
  await expect(colleague.editor).toContainText(';three');
  await owner.goToEndOfLine(2);
  await owner.type('!');
  await expect(colleague.editor.locator('.view-line').filter({ hasText: '!' })).toHaveText(';two!');
});

test('without the server, values look stale, and edits wait and are saved on its return', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.click('Simulate');
  await expect(owner.watchedValue('FreeSpaces')).toHaveText('8');

  await server.kill('SIGKILL');
  await expect(owner.statusBar).toContainText('Simulated · No connection');
  await expect(owner.page.getByText('These are the last known values')).toHaveCount(3);
  await expect(owner.page.getByRole('button', { name: 'Pulse I 0' })).toBeDisabled();
  await owner.goToEndOfLine(1);
  await owner.type(' offline');
  await expect(owner.saveState).toContainText('Offline · your edits are kept in this browser');
  await owner.click('Download');
  await expect(owner.page.getByText('Your edits are not saved yet')).toBeVisible();

  await server.start();
  await expect(owner.saveState).toHaveText('Saved');
  await expect(owner.statusBar).not.toContainText('No connection');
  await owner.page.reload();
  await expect(owner.editor).toContainText('none offline');
});

test('the commands, the palette and the panels do what they say', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  await owner.setUpServer(server.url);
  await owner.openParking();

  await owner.command('simulate');
  await page.getByRole('switch', { name: 'I 0' }).click();
  await expect(owner.watchedValue('FreeSpaces')).toHaveText('7');
  await page.getByRole('switch', { name: 'I 0' }).click();
  await expect(owner.watchedValue('CarIn')).toHaveText('0');
  await owner.click('Stop');
  await expect(owner.statusBar).toContainText('Simulated · Stop');
  await owner.click('Run');
  await expect(owner.statusBar).toContainText('Simulated · Run');
  await expect(owner.watchedValue('FreeSpaces')).toHaveText('7');
  await owner.command('cold restart');
  await expect(owner.watchedValue('FreeSpaces')).toHaveText('8');
  await expect(owner.statusBar).toContainText('Simulated · Run');

  await owner.goToEndOfLine(14);
  await owner.type('+1');
  await expect(owner.statusBar).toContainText('The sources differ');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('F1');
  await expect(page.getByRole('heading', { name: 'LD · Loading and moving' })).toBeVisible();

  await owner.command('test.yaml');
  await expect(owner.editor).toContainText('The car park starts empty');
  await page.reload();
  await expect(owner.editor).toContainText('The car park starts empty');
  await expect(owner.statusBar).toContainText('Simulated · Run');
  await expect(page.getByRole('grid', { name: 'Symbols' })).toBeVisible();
  // The palette has the symbols once the sources have been checked.
  await expect(owner.statusBar).toContainText('The sources differ');
  await owner.command('fulllamp');
  await expect(owner.editor.locator('.active-line-number')).toHaveText('6');
  await owner.click('Close Parking.src');
  await expect(owner.editor).toContainText('The car park starts empty');

  await page.getByRole('link', { name: 'Projects' }).click();
  await owner.click('New project');
  await page.getByLabel('Name').fill('<b>Boiler</b>');
  await owner.click('Create project');
  await expect(page.getByRole('heading', { name: '<b>Boiler</b>' })).toBeVisible();
  await expect(owner.editor).toContainText('ECOB');

  await owner.click('Your account');
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await owner.signIn('not the password');
  await expect(page.getByText('The e-mail address or the password is wrong.')).toBeVisible();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ server, newEngineer }) => {
    const owner = await newEngineer('Engineer 1', { colorScheme });
    await owner.page.goto(server.url);
    await expect(owner.page.getByLabel('Organisation')).toBeVisible();
    await owner.expectAccessible();
    await owner.setUpServer(server.url);
    await owner.expectAccessible();
    await owner.openParking();
    await owner.expectAccessible();
    await owner.click('Simulate');
    await expect(owner.watchedValue('FreeSpaces')).toHaveText('8');
    await owner.expectAccessible();
  });
}
