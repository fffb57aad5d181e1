import { readFileSync } from 'node:fs';
import { expect, type Route } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import type { Engineer } from './engineer';
import { test } from './fixtures';

async function choose({ page }: Engineer, menu: RegExp, item: string) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function savedBy(engineer: Engineer, button: string) {
  const saving = engineer.page.waitForEvent('download');
  await engineer.click(button);
  return (await saving).path();
}

test('two engineers commission a controller, one at a time', async ({ server, newEngineer }) => {
  test.slow();
  const user = await TestUser.owner(server.url);
  const { projectId, deviceId } = await user.openParking();
  const [first, second] = [await newEngineer('Engineer 1'), await newEngineer('Engineer 2')];
  const url = `${server.url}/projects/${projectId}`;
  await first.openAs(user.headers.cookie, url);
  await second.openAs((await user.colleague()).headers.cookie, url);
  const { page } = first;
  const dialog = page.getByRole('dialog');
  await expect(first.editor).toContainText('FreeSpaces');
  await first.click('Simulate');
  await expect(first.statusBar).toContainText('matches the controller');

  await test.step('control is in view of all, and is handed over', async () => {
    await choose(second, /Nobody has control/, 'Take control');
    await expect(first.statusBar).toContainText('Engineer 2 has control');
    await first.click('Stop');
    await expect(page.getByText('Engineer 2 has control of this device')).toBeVisible();
    await choose(first, /Engineer 2 has control/, 'Ask Engineer 2 for control');
    await second.click('Hand over');
    await expect(first.statusBar).toContainText('You have control');
  });

  await test.step('a command that comes again, or whose answer is lost, is carried out once', async () => {
    // A browser does this by itself when a connection breaks before the answer.
    const breakLine = (then: (route: Route) => Promise<void>) =>
      page.route(/online\.act/, (route) => route.fetch().then(() => then(route)), { times: 1 });
    await breakLine((route) => route.continue());
    await first.click('Pulse I 0');
    await expect(page.getByText('the command was not repeated')).toBeVisible();
    await breakLine((route) => route.abort());
    await first.click('Pulse I 0');
    await expect(page.getByText('it is not known whether the command')).toBeVisible();
    const { entries } = await user.api.safety.audit.query({ projectId, deviceId });
    expect(entries.filter(({ summary }) => summary === 'Pulse input')).toHaveLength(2);
  });

  await test.step('an override shows its owner', async () => {
    await page.getByRole('tab', { name: 'Overrides' }).click();
    await first.click('Override a value');
    await first.submit({ 'Symbol or address': 'o32', Value: '2' }, 'Override');
    await expect(dialog.getByRole('alert')).toContainText('A bit is 0 or 1');
    await first.submit({ Value: '1' }, 'Override');
    await second.click('1 override');
    await expect(second.page.getByRole('table', { name: 'Overrides' })).toContainText('Engineer 1');
    await expect(page.getByRole('status', { name: 'O 32' })).toHaveText('On');
    await expect(page.getByRole('img', { name: 'Overridden by Engineer 1' })).toBeVisible();
    await first.expectAccessible();
    await first.click('End now');
    await expect(page.getByRole('status', { name: 'O 32' })).toHaveText('Off');
  });

  await test.step('a change is downloaded in run', async () => {
    await first.goToEndOfLine(34);
    await page.keyboard.press('Enter');
    await first.type('INC R 77 ');
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill('Download with options');
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText('COB 0 is different');
    await dialog.getByLabel('Download in run').check();
    await dialog.getByLabel('Store the source').check();
    await expect(dialog.getByRole('list', { name: 'Warnings' })).toContainText('change as it runs');
    await first.expectAccessible();
    const file = await savedBy(first, 'Save as a file, for a site without a connection');
    expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ deviceName: 'Parking' });
    await first.click('Download all the same');
    await expect(first.statusBar).toContainText(/Run.*matches the controller/);
  });

  await test.step('data is saved, compared and restored', async () => {
    await first.command('Data transfer');
    await first.submit({ Ranges: 'R0-3 R2F' }, 'Read');
    await page.getByLabel('Value of R 2').fill('21.5');
    await page.keyboard.press('Enter');
    const file = await savedBy(first, 'Save');
    expect(readFileSync(file, 'utf8')).toContain('R 2F = 21.5');
    await first.click('Read');
    await expect(page.getByLabel('Value of R 2')).toHaveValue('0');
    const choosing = page.waitForEvent('filechooser');
    await first.click('Open');
    await (await choosing).setFiles(file);
    await first.click('Compare');
    await expect(page.getByText('1 of 4 values differed')).toBeVisible();
    await first.click('Restore');
    await expect(page.getByText('0 of 4 values differed')).toBeVisible();
  });

  await test.step('the configurator sets the clock, and gives back the source', async () => {
    await first.command('Online configurator');
    await first.click('Set the clock');
    await dialog.getByLabel('To').selectOption('Another time');
    await dialog.getByLabel('Time', { exact: true }).fill('2031-05-06T07:08');
    await dialog.getByRole('button', { name: 'Set the clock' }).click();
    await expect(first.statusBar).toContainText('2031-05-06 07:0');
    const report = readFileSync(await savedBy(first, 'Save a diagnostic file'), 'utf8');
    expect(report).toMatch(/Virtual PCD3.*Engineer 1: Set clock/s);
    await first.expectAccessible();
    await first.click('Restore the source');
    await expect(page.getByText('added to the project as a new device')).toBeVisible();
  });

  await test.step('all devices get a command in order, up to the first failure', async () => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill('Commands for all devices');
    await page.keyboard.press('Enter');
    await first.click('Move Parking down');
    await dialog.getByLabel('Command').selectOption('Run');
    await first.click('Run: 2 devices');
    const devices = dialog.getByRole('listitem');
    await expect(devices).toHaveText([/Download a program first/, /Nothing sent/]);
    await dialog.getByLabel('Command').selectOption('Download');
    await first.click('Download: 2 devices');
    await expect(devices).toHaveText([/is in stop/, /is in stop/]);
  });

  await test.step('the audit trail has it all', async () => {
    await choose(second, /Engineer 1 has control/, 'Show the audit trail');
    const trail = second.page.getByRole('table', { name: 'Audit trail' });
    await expect(trail).toContainText(/Set clock.*Download, in run.*O 32\): 0 → 1.*Hand control/s);
  });
});
