import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { Sheet } from './sheet';
import { switchableLine } from './switchable-line';
import { SymbolGrid } from './symbol-grid';

test('an engineer draws the stairway light from an empty page, while a colleague looks on', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = owner;
  const [sheet, theirs] = [new Sheet(page), new Sheet(colleague.page)];
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await owner.chooseFromMenu('the project', 'New device');
  await owner.submit({ Name: 'Stairs' }, 'Create device');
  await expect(page.getByRole('textbox', { name: 'Stairs/Main.src' })).toBeFocused();
  await owner.chooseFromMenu('Stairs', 'New file');
  await page.getByLabel('Kind').selectOption('Fupla diagram');
  await owner.submit({ Name: 'Light' }, 'Create file');
  await expect(sheet.canvas).toBeFocused();
  await expect(page).toHaveURL(/page=/);
  await colleague.page.goto(page.url());
  await expect(theirs.canvas).toBeVisible();

  await test.step('FBoxes are typed, stretched, dragged in and wired', async () => {
    await sheet.hover([21, 4]);
    await sheet.enter('or');
    await expect(sheet.selection).toHaveText('Or');
    await sheet.drag([24, 10.3], [24, 14.3]);
    await page.getByLabel('Filter FBoxes').fill('off del');
    const offDelay = page.getByRole('button', { name: /^Off delay/ });
    await offDelay.dragTo(sheet.canvas, { targetPosition: sheet.position([36, 7]) });
    await expect(sheet.selection).toHaveText('Off delay');
    await sheet.drag([27, 7], [32, 7]);
    await expect(owner.statusBar).toContainText('5 errors');
    await expect.poll(() => sheet.shows('danger', [21, 13])).toBe(true);
  });

  await test.step('a wire of the wrong type is refused, with the offer of a converter', async () => {
    await sheet.drag([27, 7], [32, 9]);
    await expect(page.getByRole('alertdialog')).toContainText(
      'gives a bit, but that needs an integer',
    );
    await page.getByRole('button', { name: /^Insert/ }).click();
    await expect(owner.statusBar).toContainText('4 errors');
    await sheet.press('ControlOrMeta+z');
    await expect(owner.statusBar).toContainText('5 errors');
  });

  await test.step('connectors declare their symbols in place, by pointer and by keyboard', async () => {
    await sheet.click([24, 5]);
    await sheet.press('ControlOrMeta+l');
    for (const floor of [0, 1, 2, 3]) {
      await sheet.click([10, 7 + 2 * floor], { clickCount: 2 });
      await sheet.enter(`Button${floor} I ${floor} ;Floor ${floor}`);
    }
    await sheet.drag([40, 7], [45, 7]);
    await sheet.enter('Light O 32');
    await sheet.press('ControlOrMeta+ArrowLeft', '.', '.');
    await expect(sheet.selection).toHaveText('input TV of Off delay, not wired');
    await sheet.enter('3000');
    await expect(owner.statusBar).toContainText('0 errors, 0 warnings');
  });

  await test.step('typed text is kept on Tab and on a click elsewhere, unless it clashes', async () => {
    const retype = async (text: string) => {
      await sheet.click([50, 7], { clickCount: 2 });
      await page.getByRole('combobox', { name: /^Symbol/ }).fill(text);
    };
    await retype('Light O 33');
    await expect(page.getByText('Light is already O 32')).toBeVisible();
    await page.keyboard.press('Escape');
    await retype('O 40');
    await sheet.press('Tab');
    await expect(sheet.selection).toContainText('O 40');
    await retype('Light');
    await sheet.click([4, 2]);
    await sheet.click([50, 7]);
    await expect(sheet.selection).toHaveText('Light');
  });

  await test.step('FBoxes are found by a sign, and by a name that reads like a declaration', async () => {
    for (const [text, name] of [
      ['>=', 'Greater or equal'],
      ['call pb', 'Call PB'],
    ]) {
      await sheet.hover([21, 20]);
      await sheet.enter(text);
      await expect(sheet.selection).toContainText(name);
      await sheet.press('ControlOrMeta+z');
    }
  });

  await test.step("the colleague sees a drag as it happens, and undo spares the colleague's edit", async () => {
    await sheet.hold([50, 7], [50, 13]);
    await expect.poll(() => theirs.shows('person-0', [46, 12])).toBe(true);
    await page.mouse.up();
    await theirs.hover([4, 2]);
    await colleague.page.keyboard.type('Lights the stairs', { delay: 15 });
    await colleague.page.getByRole('option', { name: /^Comment/ }).click();
    await sheet.press('ControlOrMeta+z');
    await theirs.click([50, 7]);
    await expect(theirs.selection).toHaveText('Light');
    await sheet.click([6, 3]);
    await expect(sheet.selection).toHaveText('Comment Lights the stairs');
  });

  await test.step("a command from a menu that was open meanwhile spares the colleague's edit", async () => {
    await sheet.click([6, 3], { button: 'right' });
    await theirs.drag([50, 7], [50, 11]);
    await expect.poll(() => sheet.shows('wire-bit', [44, 11])).toBe(true);
    await expect(colleague.saveState).toHaveText('Saved');
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await expect(sheet.selection).toHaveText('Nothing is selected');
    await sheet.click([50, 11]);
    await expect(sheet.selection).toHaveText('Light');
  });

  await test.step('simulated, a button turns the light on', async () => {
    await sheet.click([36, 5]);
    await page.getByRole('tab', { name: 'Properties' }).click();
    await owner.click('Simulate');
    await expect(page.getByLabel('O 32')).toContainText('Off');
    await owner.click('Pulse I 2');
    await expect(page.getByLabel('O 32')).toContainText('On');
    await owner.expectAccessible();
  });
});
test('a diagram follows a rename made meanwhile, and travels to other pages and projects', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const colleague = await newEngineer('Engineer 2', { colorScheme: 'dark' });
  const { page } = owner;
  const [sheet, theirs, grid] = [new Sheet(page), new Sheet(colleague.page), new SymbolGrid(page)];
  const pages = page.getByRole('navigation', { name: 'Pages' });
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  const parking = page.url();
  await page.goto(server.url);
  await owner.click('Open a copy of Stairway');
  await expect(page).toHaveURL(/page=/);

  await test.step('a symbol that is renamed while a colleague wires it offline stays wired', async () => {
    const setLine = await switchableLine(colleague.page);
    await colleague.page.goto(`${page.url()}&item=any`);
    await expect(theirs.selection).toHaveText('Or');
    await expect(colleague.statusBar).toContainText('0 errors');
    await setLine(false);
    await theirs.press('+', ',', ',');
    await theirs.enter('button0');
    await expect(colleague.saveState).toContainText('Offline');
    await grid.set('Button0', 'Name', 'Cellar');
    await expect(grid.cell('Cellar', 'Actual')).toHaveText('I 0');
    await setLine(true);
    await theirs.press('.');
    await expect(theirs.selection).toHaveText('Cellar, wired to input 5 of Or');
    await expect(colleague.saveState).toHaveText('Saved');
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('a page is duplicated, named and disabled, and found by a search', async () => {
    await owner.chooseFromMenu('Light', 'Duplicate');
    await expect(owner.statusBar).toContainText('1 warning');
    await page.getByRole('tab', { name: 'Properties' }).click();
    await page.getByLabel('Page name').fill('Annexe');
    await page.getByLabel('Disabled').check();
    await expect(colleague.page.getByRole('navigation', { name: 'Pages' })).toContainText(
      'Annexedisabled',
    );
    await expect(owner.statusBar).toContainText('0 warnings');
    await owner.command('each press');
    await page.getByRole('table', { name: 'Matches' }).getByRole('button').first().click();
    await expect(sheet.selection).toHaveText('Comment Each press starts the time anew.');
    await expect(pages.locator('[aria-current=true]')).toContainText('Light');
  });

  await test.step('a colleague on a deleted page is told, and Ctrl+Z brings it back', async () => {
    const theirPages = colleague.page.getByRole('navigation', { name: 'Pages' });
    await theirPages.getByRole('button', { name: /^2 Annexe/ }).click();
    await owner.chooseFromMenu('Annexe', 'Delete');
    await expect(colleague.page.getByText('has removed Page 2: Annexe')).toBeVisible();
    await expect(sheet.canvas).toBeFocused();
    await sheet.press('ControlOrMeta+z');
    await expect(theirPages).toContainText('Annexe');
  });

  await test.step('it shows its IL, is exported, and is printed', async () => {
    await owner.command('Show the generated IL');
    await expect(owner.editor).toContainText(/STH\s+Cellar/);
    await owner.click('Back to the diagram');
    const download = page.waitForEvent('download');
    await owner.command('Export the page as SVG');
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/^<svg[^]*>Cellar<\/text>/);
    await sheet.canvas.press('ControlOrMeta+p');
    await expect(page.getByRole('figure').locator('svg')).toHaveCount(2);
    await owner.command('Stairway.fupla');
  });

  await test.step('with errors, it is printed as a draft', async () => {
    await sheet.hover([4, 30]);
    await sheet.canvas.press('Escape');
    await sheet.enter('and');
    await expect(owner.statusBar).toContainText('2 errors');
    await sheet.canvas.press('ControlOrMeta+p');
    await expect(page.getByText('This is a draft with errors')).toBeVisible();
    await expect(page.getByRole('figure').locator('svg')).toHaveCount(2);
    await owner.command('Stairway.fupla');
    await sheet.canvas.press('ControlOrMeta+z');
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('a call names the parameters of its FB, and follows when one is removed', async () => {
    await owner.chooseFromMenu('the pages', 'New FB');
    await owner.click('Add a parameter');
    await owner.click('Add a parameter');
    await sheet.canvas.focus();
    await sheet.enter('call fb');
    const fields = { FB: 'Function1', '=1 Parameter1': 'Button1', '=2 Parameter2': 'Button2' };
    for (const [label, text] of Object.entries(fields)) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    }
    await sheet.canvas.press('Escape');
    await owner.click('Remove Parameter1');
    await sheet.canvas.press('ControlOrMeta+a');
    await expect(page.getByLabel('=1 Parameter2')).toHaveValue('Button2');
    await owner.chooseFromMenu('FB Function1', 'Delete');
    await pages.getByRole('button', { name: '1 Light' }).click();
  });

  await test.step('pasted into another project it brings its symbols, and takes more from the grid', async () => {
    await sheet.canvas.press('ControlOrMeta+a');
    await sheet.press('ControlOrMeta+c');
    await page.goto(parking);
    await expect(owner.editor).toContainText('FreeSpaces');
    await owner.chooseFromMenu('Parking', 'New file');
    await owner.submit({ Name: 'Stairs.fupla' }, 'Create file');
    await expect(sheet.canvas).toBeFocused();
    await sheet.press('ControlOrMeta+v');
    await expect(sheet.selection).toHaveText('10 items');
    await expect(grid.cell('Button1', 'Actual')).toHaveText('I 1');
    await sheet.press('ControlOrMeta+z');
    await expect(grid.cell('Button1', 'Actual')).toBeHidden();
    await sheet.press('ControlOrMeta+y');
    await expect(grid.cell('Button1', 'Actual')).toHaveText('I 1');
    await expect(owner.statusBar).toContainText('0 errors');
    await grid.handle('Button1').dragTo(sheet.canvas, { targetPosition: sheet.position([30, 24]) });
    await expect(sheet.selection).toHaveText('Button1');
  });
});
