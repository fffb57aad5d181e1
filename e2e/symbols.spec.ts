import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { SymbolGrid } from './symbol-grid';

// The numbers are those of the sections in chapter 5 of the PG5 manual.
test('two engineers keep the symbols of a device', async ({ server, newEngineer }) => {
  const owner = await newEngineer('Engineer 1', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const colleague = await newEngineer('Engineer 2');
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  const { page } = owner;
  const [mine, theirs] = [new SymbolGrid(page), new SymbolGrid(colleague.page)];
  const dialog = page.getByRole('dialog');
  const line = (text: string) => owner.editor.locator('.view-line', { hasText: text });
  await mine.enlarge();
  await theirs.enlarge();

  await test.step('5.2.2 what is declared in IL is listed, and changed there', async () => {
    await expect(mine.cell('FullLamp', 'Actual')).toHaveText('O 32');
    await mine.cell('FullLamp', 'Address').dblclick();
    await expect(owner.editor.locator('.active-line-number')).toHaveText('6');
    await owner.chooseFromMenu('Parking', 'New file');
    await owner.submit({ Name: 'Pumps' }, 'Create file');
    await expect(mine.remark).toContainText('No symbols here yet');
    await colleague.command('Pumps.src');
  });

  await test.step('5.3.1 quick entry, cell by cell, and an unfinished row', async () => {
    await mine.enter('Oil_Pump O 40 ;Main pump');
    await mine.type('Speed\tr\t\tIn l/min\nLater\n');
    await expect(theirs.names).toHaveText(['Oil_Pump', 'Speed', 'Later']);
    await expect(theirs.cell('Oil_Pump', 'Comment')).toHaveText('Main pump');
    await expect(theirs.handle('Later')).toHaveAccessibleName(/^Unfinished/);
    // 5.3.9 and 5.3.19
    await expect(mine.cell('Speed', 'Actual')).toHaveText(/^R \d+$/);
  });

  await test.step('5.3.2, 5.3.3 and 5.3.13 ranges, references and fill-down', async () => {
    await mine.enter('Drain1..3 O 48');
    await expect(mine.cell('Drain3', 'Address')).toHaveText('50');
    await mine.set('Drain2', 'Address', 'Drain1+1');
    await mine.keys('Control+d');
    await expect(mine.cell('Drain3', 'Address')).toHaveText('Drain1+2');
    await mine.set('Drain1', 'Address', '56');
    await expect(theirs.cell('Drain3', 'Actual')).toHaveText('O 58');
    await mine.set('Drain1', 'Comment', 'Cellar');
    await mine.keys('ArrowUp');
    await mine.grid.getByTitle('Drag to fill down').dragTo(mine.cell('Drain3', 'Comment'));
    await expect(mine.cell('Drain3', 'Comment')).toHaveText('Cellar');
  });

  await test.step("a colleague's cell shows, and undo leaves their edit", async () => {
    await theirs.set('Drain2', 'Comment', 'Garage');
    await expect(mine.cell('Drain3', 'Comment')).toContainText('Engineer 2');
    await theirs.cell('Later').click();
    await expect(mine.cell('Drain2', 'Comment')).toHaveText('Garage');
    await mine.keys('Control+z');
    await expect(mine.cell('Drain3', 'Comment')).toHaveText('');
    await expect(mine.cell('Drain2', 'Comment')).toHaveText('Garage');
    await colleague.editor.click();
  });

  await test.step('5.3.21 and 5.3.22 reserved words and errors', async () => {
    await mine.enter('STH F');
    await expect(mine.remark).toContainText('STH is a reserved word');
    await mine.keys('Escape');
    await mine.set('Later', 'Type', 'I');
    await expect(mine.cell('Later', 'Address')).toHaveAttribute('aria-invalid', 'true');
    await page.getByRole('tab', { name: 'Messages' }).click();
    await page
      .getByRole('row', { name: /cannot choose/ })
      .getByRole('button', { name: 'Pumps.src, symbols' })
      .click();
    await expect(mine.grid).toBeFocused();
    await expect(mine.remark).toContainText('cannot choose the number');
    await mine.type('\t\t7\n');
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('5.3.7 dragging several symbols into the program', async () => {
    await owner.editor.click();
    await page.keyboard.press('Control+a');
    await owner.type('COB 1\n0\nSTH\nOUT\nECOB');
    await page.keyboard.press('Control+Home');
    await mine.handle('Later').click();
    await mine.handle('Drain1').click({ modifiers: ['Control'] });
    await mine.handle('Later').dragTo(line('STH'));
    await expect(colleague.editor).toContainText(/STH\s+Later\s+OUT\s+Drain1\s+ECOB/);
  });

  await test.step('renaming changes every use, and 5.2.3 so does a group', async () => {
    await mine.set('Later', 'Name', 'Float');
    await expect(colleague.editor).toContainText(/STH\s+Float/);
    await mine.keys('Control+z');
    await expect(colleague.editor).toContainText(/STH\s+Later/);
    await mine.cell('Drain1').click();
    await mine.cell('Drain3').click({ modifiers: ['Shift'] });
    await mine.chooseFor('Drain2', 'Move to group');
    await owner.submit({ Group: 'Sump' }, 'Move');
    await expect(colleague.editor).toContainText('Sump.Drain1');
    await mine.set('Sump', 'Name', 'Pit');
    await expect(theirs.cell('Drain3', 'Address')).toHaveText('Pit.Drain1+2');
    await mine.cell('Pit').dblclick();
    await expect(mine.names).toHaveText(['Oil_Pump', 'Speed', 'Later', 'Pit']);
    await owner.click('Show as a flat list');
    await expect(mine.cell('Pit.Drain2', 'Actual')).toHaveText('O 57');
  });

  await test.step('5.3.10, 5.3.11 and 5.3.20 texts, DBs and first-time values', async () => {
    await mine.enter('Hello TEXT');
    await mine.row('Hello').getByRole('button', { name: 'Edit content' }).click();
    await owner.submit({ Text: 'Pump "A"' }, 'Apply');
    await expect(theirs.cell('Hello', 'First-time value')).toHaveText('"Pump <34>A<34>"');
    await mine.enter('Curve DB');
    await mine.chooseFor('Curve', 'Edit content');
    await owner.submit({ Values: '10\n20', Size: '4' }, 'Apply');
    await expect(theirs.cell('Curve', 'First-time value')).toHaveText('[4] 10, 20');
    await mine.set('Speed', 'First-time value', '215\tHMI\tl/min\t0,1');
    await expect(theirs.cell('Speed', 'Scale')).toHaveText('0.1');
  });

  await test.step('5.2.4, 5.2.5 and 5.3.12 a public symbol needs no External line', async () => {
    await mine.set('Oil_Pump', 'Scope', 'p');
    await owner.command('Parking.src');
    await owner.click('All Publics');
    await expect(mine.names).toHaveText(['Oil_Pump']);
    await owner.goToEndOfLine(34);
    await owner.type('\nOUT');
    await page.keyboard.press('ArrowDown');
    await mine.handle('Oil_Pump').dragTo(line('OUT').last());
    await expect(line('Oil_Pump')).toHaveText(/OUT\s+Oil_Pump/);
    await mine.chooseFor('Oil_Pump', 'Cross-reference');
    await expect(page.getByRole('table', { name: 'References' })).toContainText('Parking.src');
    await owner.click('Simulate');
    await expect(owner.statusBar).toContainText('Simulated · Run');
    await page.getByRole('tab', { name: 'Watch' }).click();
    await expect(owner.watchedValue('Speed')).toHaveText('21.5 l/min');
    await page.getByRole('tab', { name: 'Symbols' }).click();
    await owner.click('System');
    await expect(mine.cell('__TIME_BASE__', 'Address')).toHaveText('100');
  });

  await test.step('5.3.8, 5.3.14 and 5.3.18 search, sorting, and a filter by tag', async () => {
    await owner.click('Device');
    await page.getByRole('searchbox', { name: 'Find symbols' }).fill('p?t.*n');
    await mine.grid.getByText('Actual address').click();
    await mine.grid.getByText('Actual address').click();
    await expect(mine.names).toHaveText(['Pit.Drain3', 'Pit.Drain2', 'Pit.Drain1']);
    await mine.grid.getByText('Actual address').click();
    await page.getByRole('searchbox', { name: 'Find symbols' }).clear();
    await mine.choose('Saved filters', 'New filter');
    await owner.submit({ 'Name of the filter': 'For the HMI', Tags: 'hmi' }, 'Save filter');
    await theirs.choose('Saved filters', 'For the HMI');
    await expect(theirs.names).toHaveText([/^Speed/]);
    await owner.expectAccessible();
  });

  await test.step('5.3.13 and 5.3.15 copy and paste, also of EQU lines', async () => {
    await owner.command('Pumps.src');
    await owner.click('Symbols of Pumps.src');
    await mine.cell('Oil_Pump').click();
    await mine.cell('Speed', 'Comment').click({ modifiers: ['Shift'] });
    await mine.keys('Control+c');
    expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(
      /^Oil_Pump\tO\t40\tMain pump\r?\nSpeed\tR\t\tIn l\/min$/,
    );
    await mine.keys('Control+End');
    await mine.paste('Valve\tO\t41\tInlet\r\nLevels\tR\t100[4]\t\r\n');
    await expect(mine.cell('Levels', 'Actual')).toHaveText('R 100[4]');
    await mine.paste(';Old program\nAlarm\tEQU\tF 12\t;Any fault');
    await expect(mine.cell('Alarm', 'Comment')).toHaveText('Any fault');
    await mine.handle('Alarm').click();
    await mine.keys('Control+x');
    await owner.command('Parking.src');
    await mine.cell('CarIn').click();
    await mine.keys('Control+v');
    await expect(mine.cell('Alarm', 'Actual')).toHaveText('F 12');
    await owner.command('Pumps.src');
  });

  await test.step('5.3.16 and 5.3.17 merging a list, and exporting one', async () => {
    const list =
      'sep=;\r\nHall 2\r\nTyp;Name;Adresse\r\nO;VALVE;42\r\nO;Oil_Pump;40\r\nF;Lüfter;\r\nQ9;Bad;1\r\n';
    await mine.import('Hall.csv', Buffer.from(list, 'latin1'));
    await expect(dialog).toContainText('1 new, 1 already there, 1 clash, 1 row left out');
    await expect(dialog).toContainText('41 here, 42 in the list');
    await dialog.getByLabel('Read as').selectOption('1251');
    await expect(dialog).toContainText('Lьfter');
    await dialog.getByLabel('Read as').selectOption('1252');
    await expect(dialog).toContainText('Lüfter');
    await owner.expectAccessible();
    await dialog.getByLabel('What to do with VALVE').selectOption('Replace');
    await dialog.getByRole('button', { name: 'Add 1 symbol and replace 1' }).click();
    await expect(mine.cell('Lüfter', 'Type')).toHaveText('F');
    await expect(mine.row('Valve')).toContainText(/42\s*Inlet/);

    await page.keyboard.press('Control+k');
    await mine.type('Export symbols\n');
    const download = page.waitForEvent('download');
    await owner.click('Export 11 symbols');
    await mine.import('Back.xlsx', readFileSync(await (await download).path()));
    await expect(dialog).toContainText('0 new, 11 already there, 0 clashes');
    await page.keyboard.press('Escape');
  });

  await test.step('a move to another file names the uses that it would break', async () => {
    await mine.chooseFor('Later', 'Move to file');
    await expect(dialog.getByRole('alert')).toContainText('Later in Pumps.src');
    await owner.click('Move');
    await expect(mine.row('Later')).toBeHidden();
    await owner.click('All Publics');
    await expect(mine.names).toHaveText(['Oil_Pump', 'Later']);
    await expect(owner.statusBar).toContainText('0 errors');
    await owner.click('Symbols of Pumps.src');
  });

  await test.step('a refused rename leaves the address as it was', async () => {
    await colleague.command('Pumps.src');
    await colleague.goToEndOfLine(2);
    await colleague.type('\nSTH Inlet');
    await expect(owner.editor).toContainText(/STH\s+Inlet/);
    await expect(colleague.saveState).toHaveText('Saved');
    await mine.set('Valve', 'Name', 'Inlet O 60');
    await expect(page.getByText('Nothing was renamed')).toBeVisible();
    await expect(mine.cell('Valve', 'Address')).toHaveText('42');
  });

  await test.step('the search finds the content of a text, and leads to its row', async () => {
    await owner.command('<34>A');
    await page.getByRole('table', { name: 'Matches' }).getByRole('button').click();
    await expect(mine.cell('Hello')).toHaveAttribute('aria-selected', 'true');
  });

  await test.step('namesakes of two files are pointed out in a paste and an export', async () => {
    await mine.paste('Name\tType\nCarIn\tF');
    await expect(dialog).toContainText('1 new (1 with a namesake in another file)');
    await dialog.getByRole('button', { name: 'Add 1 symbol' }).click();
    await owner.click('Device');
    await mine.choose('More for symbols', 'Export symbols');
    await dialog.locator('[type=submit]').click();
    await expect(dialog).toContainText(/Parking\.src.* each have a symbol CarIn/);
    await page.keyboard.press('Escape');
    await owner.click('Symbols of Pumps.src');
  });

  await test.step('the whole menu of a row is in sight', async () => {
    await mine.handle('Oil_Pump').click({ button: 'right' });
    await expect(page.getByRole('menuitem', { name: 'Delete symbol' })).toBeInViewport();
    await page.keyboard.press('Escape');
  });

  await test.step('a read-only file takes no edits', async () => {
    await colleague.chooseFromMenu('Pumps.src', 'Properties');
    await colleague.page.getByLabel('Read-only').check();
    await colleague.page.getByRole('dialog').locator('[type=submit]').click();
    await expect(mine.handle('Valve')).toHaveAccessibleName('Marked read-only.');
    await mine.handle('Valve').click();
    await mine.keys('Delete');
    await expect(page.getByText('Pumps.src is marked read-only')).toBeVisible();
    await expect(mine.row('Valve')).toBeVisible();
  });
});
