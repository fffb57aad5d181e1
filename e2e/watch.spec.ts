import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { test } from './fixtures';
import { switchableLine } from './switchable-line';
import { SymbolGrid } from './symbol-grid';

/** The watch window in one browser. */
function watchWindow(page: Page) {
  const table = page.getByRole('table', { name: 'Watched values' });
  const row = (name: string) =>
    table.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  const value = (name: string) => row(name).getByTitle(/Write a new value|last known/);
  const field = page.getByRole('combobox', { name: 'Add a symbol' });
  return {
    ...{ table, row, value, field },
    names: table.getByRole('rowheader'),
    legend: page.getByRole('list', { name: 'Values at the cursor' }),
    async add(text: string) {
      await field.fill(text);
      await field.press('Enter');
    },
    async write(name: string, text: string) {
      await value(name).click();
      await page.keyboard.type(`${text}\n`);
    },
  };
}

test('two engineers watch, trend and log a plant', async ({ server, newEngineer }) => {
  const [owner, colleague] = [
    await newEngineer('Engineer 1'),
    await newEngineer('Engineer 2', { colorScheme: 'dark' }),
  ];
  const { page } = owner;
  const [mine, theirs] = [watchWindow(page), watchWindow(colleague.page)];
  const grid = new SymbolGrid(page);
  const setLine = await switchableLine(colleague.page);
  // As Chromium has it on a system without a locale.
  await page.addInitScript(
    `Object.defineProperty(Navigator.prototype, 'language', { value: 'en-US@posix' })`,
  );
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await owner.click('Simulate');
  await expect(owner.statusBar).toContainText('Simulated · Run');

  await test.step('rows come from the Watch panel, from typing and from the grid', async () => {
    await owner.click('Add FreeSpaces to a watch window');
    await page.getByRole('menuitem', { name: 'New watch window' }).click();
    await expect(mine.value('FreeSpaces')).toHaveText('8');
    await mine.field.fill('cari');
    await page.getByRole('option', { name: 'CarIn' }).first().waitFor();
    await mine.field.press('Enter');
    await mine.add('Nowhere');
    await expect(page.getByText('Parking has no symbol Nowhere')).toBeVisible();
    await mine.add('R10-11H');
    await page.getByRole('tab', { name: 'Symbols' }).click();
    await grid.handle('FullLamp').click();
    await grid.handle('FullLamp').dragTo(mine.table);
    await colleague.command('Values.watch');
    await expect(theirs.names).toHaveText(['FreeSpaces', 'CarIn', 'R 10', 'R 11', 'FullLamp']);
  });

  await test.step("values are written, and undo takes back only one's own edit", async () => {
    await mine.write('R 10', '41AC0000');
    await expect(theirs.value('R 10')).toHaveText('41AC0000H');
    await mine.row('R 11').getByRole('checkbox').click();
    await owner.click('Remove 1');
    await expect(theirs.names).toHaveCount(4);
    await theirs.row('R 10').getByRole('combobox').selectOption('IEEE float');
    await expect(mine.value('R 10')).toHaveText('21.5');
    await owner.click('Undo');
    await expect(theirs.names).toHaveCount(5);
    await expect(theirs.value('R 10')).toHaveText('21.5');
  });

  await test.step('a trend has two axes and lanes, and can be paused and read', async () => {
    for (const name of ['FreeSpaces', 'CarIn', 'FullLamp', 'R 10', 'R 10'])
      await mine.row(name).getByRole('button', { name: 'Trend of' }).click();
    await expect(theirs.row('R 10').getByTitle('on the right axis')).toBeVisible();
    await page.getByLabel('Time span').selectOption('10 s');
    await page.waitForTimeout(1000);
    await mine.write('CarIn', '1');
    await expect(mine.legend).toContainText('FreeSpaces 7');
    await owner.click('Pause');
    await mine.write('CarIn', '0');
    await expect(theirs.legend).toContainText('CarIn 0');
    await expect(mine.legend).toContainText('CarIn 1');
    await page
      .locator('.u-over')
      .first()
      .hover({ position: { x: 1, y: 10 } });
    await owner.click('Resume');
    await owner.expectAccessible();
  });

  await test.step('without a line, values look stale and cannot be written', async () => {
    await setLine(false);
    await expect(theirs.value('FreeSpaces')).toBeDisabled();
    await expect(theirs.legend).toContainText('FreeSpaces –');
    await setLine(true);
    await expect(theirs.value('FreeSpaces')).toBeEnabled();
  });

  await test.step('a log outlasts the page, and gives a CSV file and a test', async () => {
    await owner.click('Start logging');
    await page.getByLabel('One sample every').selectOption('0.1 s');
    await owner.click('Start');
    await expect(colleague.page.getByRole('button', { name: 'Stop logging' })).toBeVisible();
    await expect(page.getByRole('button', { name: 'Export CSV' })).toBeVisible();
    const url = page.url();
    await page.goto('about:blank');
    for (const spaces of ['0', '5']) {
      await theirs.write('FreeSpaces', spaces);
      await expect(theirs.value('FreeSpaces')).toHaveText(spaces);
      await page.waitForTimeout(1500);
    }
    await theirs.write('FreeSpaces', '1');
    await page.goto(url);
    await owner.click('Stop logging');
    await owner.click('Logs');
    await owner.click('Show');
    await page.getByRole('radio', { name: 'Only the trend' }).click();
    // This page has seen none of it: it is all from the log.
    await page
      .locator('.u-over')
      .first()
      .hover({ position: { x: 2, y: 10 } });
    await expect(mine.legend).toContainText('FreeSpaces 7');

    const download = page.waitForEvent('download');
    await owner.click('Export CSV');
    const csv = readFileSync(await (await download).path(), 'utf8');
    expect(csv).toMatch(/FreeSpaces,CarIn,R 10,R 11,FullLamp[^]*,0,0,21.5,0,1\r\n/);

    await owner.click('Start logging');
    await page.getByLabel('One sample every').selectOption('0.1 s');
    await owner.click('Start');
    await page.waitForTimeout(2000);
    await theirs.write('CarIn', '1');
    await page.waitForTimeout(3000);
    await owner.click('Logs');
    await page.getByRole('dialog').getByRole('button', { name: 'Make a test' }).first().click();
    await expect(owner.editor).toContainText('FullLamp: 0');
    await expect(page.getByRole('tabpanel', { name: 'Tests' })).toContainText('0 failed');
  });

  await test.step('a renamed symbol stays in view', async () => {
    await page.getByRole('tab', { name: 'Symbols' }).click();
    await owner.command('Parking.src');
    await grid.set('FreeSpaces', 'Name', 'Vacant');
    await expect(theirs.value('Vacant')).toHaveText('0');
  });

  await test.step('a window holds rows of several devices', async () => {
    await owner.chooseFromMenu('Parking', 'Duplicate');
    await colleague.page.getByLabel('Device of new rows').selectOption('Parking 2');
    await theirs.add('Vacant');
    await expect(colleague.page.getByText('Parking 2 has no program')).toBeVisible();
    await owner.tree.getByRole('button', { name: 'Parking.src', exact: true }).last().click();
    await owner.click('Simulate');
    await expect(theirs.value('Parking 2 / Vacant')).toHaveText('8');
    await expect(theirs.value('Parking / Vacant')).toHaveText('0');
  });

  await test.step('a phone shows the window alone', async () => {
    await colleague.page.setViewportSize({ width: 390, height: 800 });
    await expect(colleague.tree).toBeHidden();
    await expect(
      colleague.page.getByRole('button', { name: 'Nobody has control' }),
    ).toBeInViewport();
    await theirs.write('Parking / R 10', '-3,5');
    await expect(theirs.value('Parking / R 10')).toHaveText('-3.5');
    await colleague.expectAccessible();
  });
});
