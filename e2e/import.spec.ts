import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { SECRET } from '../packages/pg5/test/project/pg5-project';
import { PUMP_STATION } from '../packages/pg5/test/project/pump-station';
import { test } from './fixtures';

test('a PG5 project is dropped on the start page, and opens', async ({
  server,
  newEngineer,
}, info) => {
  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  const dialog = page.getByRole('dialog');
  await owner.setUpServer(server.url);
  for (const [path, bytes] of Object.entries(PUMP_STATION)) {
    mkdirSync(dirname(info.outputPath(path)), { recursive: true });
    writeFileSync(info.outputPath(path), bytes);
  }

  await test.step('what is no ZIP is refused, and makes nothing', async () => {
    const choosing = page.waitForEvent('filechooser');
    await owner.click('Import from PG5');
    await page.getByRole('menuitem', { name: 'A backup ZIP' }).click();
    await (
      await choosing
    ).setFiles({ name: 'Cut.zip', mimeType: 'application/zip', buffer: Buffer.from('PK') });
    await expect(dialog.getByRole('alert')).toHaveText(
      'Cut.zip: This is not a ZIP file, or it is damaged.',
    );
    await owner.click('Close');
    await expect(page.getByText('No projects yet.')).toBeVisible();
  });

  await test.step('the report comes first', async () => {
    // Only the browser itself can drop a folder.
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [info.outputPath('Plant')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
    await expect(dialog).toContainText('Boiler house: 3 devices');
    await dialog.getByText('Unknown FBoxes').click();
    await expect(dialog.getByText('_ACME_PUMP')).toBeVisible();
    await expect(dialog).toContainText('Mail.Pwd seems to hold a password');
    await expect(dialog).not.toContainText(SECRET);
    await owner.expectAccessible();
  });

  await test.step('another code page shows in the words', async () => {
    await dialog.getByLabel('Read as').selectOption('1251');
    await expect(dialog).toContainText('lдuft');
    await dialog.getByLabel('Read as').selectOption('1252');
    await expect(dialog).toContainText('läuft');
  });

  await test.step('the project has its pages, its addresses and its template', async () => {
    await owner.click('Create project');
    await expect(page.getByText('Added 1 template to the group Boiler house.')).toBeVisible();
    await expect(page.getByRole('row', { name: /Open.*O 32/ })).toBeVisible();
    await owner.chooseFromMenu('the pages', 'Insert template');
    await expect(dialog.getByRole('button', { name: 'Insert Feed' })).toBeVisible();
    await owner.click('Close');
    await owner.chooseFromMenu('Pumps', 'Properties');
    await expect(dialog.getByLabel('S-Bus station')).toHaveValue('0');
    await owner.submit({ 'IP address': '192.0.2' }, 'Apply');
    await expect(dialog.getByRole('alert')).toContainText('Write an IP address as in');
    await owner.submit({ 'IP address': '192.0.2.11', 'S-Bus station': '' }, 'Apply');
    await owner.chooseFromMenu('Pumps', 'Properties');
    await expect(dialog.getByLabel('S-Bus station')).toHaveValue('');
    await expect(dialog.getByLabel('IP address')).toHaveValue('192.0.2.11');
  });
});
