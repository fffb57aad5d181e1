import { expect } from '@playwright/test';
import { uploadAirHandler } from '../apps/api/test/air-handler';
import { TestUser } from '../apps/api/test/test-user';
import { test } from './fixtures';
import { Sheet } from './sheet';

test('an engineer watches, tunes and steps a diagram on the virtual PCD', async ({
  server,
  newEngineer,
}) => {
  const user = await TestUser.owner(server.url);
  const projectId = await uploadAirHandler(user);
  const engineer = await newEngineer('Engineer 1');
  const { page } = engineer;
  const sheet = new Sheet(page);
  const value = page.getByLabel('Value of the selection');
  const state = page.getByRole('status', { name: 'State of the page' });
  const field = (name: string) => page.getByLabel(name, { exact: true });
  let watches = 0;
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => (watches += Number(payload.includes('online.watch')))),
  );
  await engineer.openAs(user.headers.cookie, `${server.url}/projects/${projectId}`);
  await expect(sheet.canvas).toBeVisible();
  await sheet.isCentredOn([30, 12.5]);
  await engineer.click('Simulate');
  await expect(page.getByRole('toolbar', { name: 'Online' })).toBeVisible();

  await test.step('values show on the page, and are set in place', async () => {
    await expect.poll(() => sheet.shows('danger', [33, 16])).toBe(true);
    await sheet.click([8, 7]);
    await expect(value).toHaveText('0');
    const watchesBefore = watches;
    await sheet.press('ControlOrMeta+Enter');
    await expect(value).toHaveText('1');
    await expect.poll(() => sheet.shows('good', [33, 16])).toBe(true);
    expect(watches, 'a reading is no reason to subscribe again').toBe(watchesBefore);

    await sheet.click([21, 20], { clickCount: 2 });
    await page.keyboard.type('18.5');
    await expect(page.getByRole('dialog')).toContainText('Give a whole number');
    await sheet.press('ControlOrMeta+a');
    await sheet.enter('185');
    await sheet.click([50, 18]);
    await expect(value).toHaveText('60');
    await sheet.click([21, 20], { button: 'right' });
    await page.getByRole('menuitem', { name: 'Probe in hexadecimal' }).click();
    await expect(state).toBeEmpty();
  });

  await test.step('parameters are written, restored and saved to the file', async () => {
    await sheet.click([30, 16]);
    await page.getByRole('tab', { name: 'Properties' }).click();
    await expect(field('Deviation, K')).toHaveText('3.0');
    await field('Setpoint online').fill('50');
    await sheet.press('Enter');
    await expect(page.getByText('from 0.0 to 40.0 °C')).toBeVisible();
    await field('Setpoint online').fill('23');
    await sheet.press('Enter');
    await expect(field('Deviation, K')).toHaveText('4.5');
    await expect(field('Setpoint online')).toHaveAttribute('title', 'Differs from the file');
    await engineer.expectAccessible();
    await engineer.click('Restore from file');
    await expect(field('Deviation, K')).toHaveText('3.0');

    await field('Setpoint online').fill('20');
    await field('Mode online').selectOption('Manual');
    await engineer.click('Write all 2');
    await expect(field('Mode online')).toHaveAttribute('title', 'Differs from the file');
    await expect(field('Deviation, K')).toHaveText('1.5');
    await engineer.click('Save to file');
    await expect(field('Setpoint in file')).toHaveValue('20.0');
    await expect(field('Mode in file')).toHaveValue('1');
    await sheet.canvas.press('ControlOrMeta+z');
    await expect(field('Setpoint in file')).toHaveValue('21.5');
    await expect(field('Mode in file')).toHaveValue('0');
  });

  await test.step('the view follows the steps from page to page', async () => {
    await sheet.press('F9');
    await expect(state).toContainText(/Stopped before Heater SupplyAir.*A breakpoint was hit/);
    await engineer.click('Remove the breakpoint');
    await expect(page.getByRole('button', { name: 'Set a breakpoint' })).toBeVisible();
    await engineer.click('Run');
    await expect(state).toBeEmpty();
    await engineer.click('Run to this FBox');
    await expect(state).toContainText('Stopped before Heater SupplyAir');
    await expect.poll(() => sheet.shows('good', [30, 22])).toBe(true);
    await sheet.press('F11');
    await expect(state).toContainText('Stopped before Double');
    await sheet.isCentredOn([30, 6]);
    await sheet.click([8, 7]);
    await engineer.click('Set value');
    await sheet.enter('-1,25');
    await expect(value).toHaveText('-1.25');
    await sheet.click([50, 7]);
    await expect(value).toHaveText('0');
    await sheet.press('F11');
    await expect(state).toContainText('Stopped before And');
    await sheet.press('PageDown');
    await sheet.click([50, 7]);
    await expect(value).toHaveText('-2.5');
    await engineer.click('Run');
    await expect(state).toBeEmpty();
  });

  await test.step('what has changed since the download has no value', async () => {
    await sheet.canvas.press('PageUp');
    await sheet.isCentredOn([30, 12.5]);
    await sheet.click([8, 7], { clickCount: 2 });
    await sheet.enter('Frost');
    await expect(state).toContainText('This page differs from the running build');
    await expect(value).toHaveText('Not live');
    await engineer.click('Download');
    await expect(value).toHaveText('0');
    await expect(state).toBeEmpty();
    await server.kill('SIGTERM');
    await expect(state).toContainText('These are the last known values');
  });
});
