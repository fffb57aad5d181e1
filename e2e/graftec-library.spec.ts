import { expect } from '@playwright/test';
import { ChartSheet } from './chart-sheet';
import type { Engineer } from './engineer';
import { test } from './fixtures';
import { SymbolGrid } from './symbol-grid';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

/** Selects the named element, and as many below it as are asked for. */
async function select(engineer: Engineer, name: string, more = 0) {
  const sheet = new ChartSheet(engineer.page);
  await engineer.command(`Go to ${name}`);
  await expect(sheet.selection).toContainText(`${name},`);
  await expect(sheet.canvas).toBeFocused();
  await sheet.press(...Array(more).fill('Shift+ArrowDown'));
}

/** A chart that is only its initial step, which is selected. */
async function newChart(engineer: Engineer, device: string) {
  await expect(engineer.editor).toBeVisible();
  await engineer.chooseFromMenu(device, 'New file');
  await engineer.submit({ Name: 'Steps.graftec' }, 'Create file');
  await expect(new ChartSheet(engineer.page).canvas).toBeFocused();
  await expect(engineer.statusBar).toContainText('1 error');
  await engineer.page.keyboard.press('Home');
}

test('a sequence is cut, pasted and taken to another project, with all that its code needs', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1', CLIPBOARD);
  const { page } = owner;
  const [sheet, grid] = [new ChartSheet(page), new SymbolGrid(page)];
  const { selection } = sheet;
  await owner.setUpServer(server.url);
  await owner.openParking();
  const parking = page.url();
  await page.goto(server.url);
  await owner.click('Open a copy of Three pulses');
  await expect(owner.statusBar).toContainText('0 errors');

  await test.step('what is cut keeps its names, and a copy gets others', async () => {
    await select(owner, 'LampOn', 1);
    await sheet.press('ControlOrMeta+x');
    await expect(selection).toContainText(/^Started.*Leads to LampOff/);
    await sheet.press('ControlOrMeta+v');
    await expect(selection).toHaveText('The sequence from LampOn to OnTime');
    await owner.command('Paste');
    await expect(selection).toHaveText('The sequence from LampOn2 to OnTime2');
    await sheet.press('ControlOrMeta+z');
    await select(owner, 'OnTime');
    await expect(selection).toContainText('Leads to LampOff');
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('anything else on the clipboard is refused', async () => {
    await page.evaluate(() => navigator.clipboard.writeText('{"graftecClip":1,"elements":[]}'));
    await sheet.press('ControlOrMeta+v');
    await expect(page.getByText('The clipboard holds no sequence.')).toBeVisible();
  });

  await test.step("a step's Fupla code gets a team's FBox and a symbol", async () => {
    await select(owner, 'Decide');
    await page.getByRole('button', { name: 'Fupla', exact: true }).click();
    await page.getByRole('tab', { name: 'FBoxes' }).click();
    await owner.click('Team libraries');
    await owner.click('New FBox from IL');
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('Guard');
    await owner.submit({ Library: 'House' }, 'Publish version 1');
    await expect(page.getByRole('dialog')).toBeHidden();
    const code = page.getByRole('application', { name: /Fupla code/ });
    await code.click({ position: { x: 220, y: 60 } });
    for (const [keys, text] of [
      ['', 'guard'],
      ['.', 'Door I 7'],
    ]) {
      await page.keyboard.type(keys + text, { delay: 15 });
      await page.keyboard.press('Enter');
      await expect(code).toBeFocused();
    }
    await expect(owner.statusBar).toContainText('0 errors');
  });

  await test.step('in another project it brings them, and builds', async () => {
    await sheet.canvas.focus();
    await select(owner, 'Started', 5);
    await expect(selection).toHaveText('The sequence from Started to Decide');
    await sheet.press('ControlOrMeta+c');
    await expect(owner.saveState).toHaveText('Saved');
    await page.goto(parking);
    await newChart(owner, 'Parking');
    await sheet.press('ControlOrMeta+v');
    await expect(selection).toHaveText('The sequence from Started to Decide');
    await expect(grid.cell('Door', 'Actual')).toHaveText('I 7');
    await expect(grid.cell('Lamp', 'Actual')).toHaveText('O 33');
    await select(owner, 'Decide');
    await expect(selection).toContainText(/Door.*Guard/);
    await sheet.jumpTo('Step 0');
    await expect(owner.statusBar).toContainText('0 errors');
    await owner.click('Build');
    await expect(page.getByText('Build of Parking succeeded')).toBeVisible();
  });
});

test('a sequence becomes a template, of which a colleague inserts indexed copies', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = colleague;
  const [sheet, dialog] = [new ChartSheet(page), page.getByRole('dialog')];
  const { selection } = sheet;
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await owner.page.goto(server.url);
  await owner.click('Open a copy of Three pulses');
  await expect(owner.statusBar).toContainText('0 errors');

  await select(owner, 'Started', 3);
  await owner.page.keyboard.press('ContextMenu');
  await owner.page.getByRole('menuitem', { name: 'Save as template' }).click();
  await owner.submit({ Name: 'Pulse', Group: 'Lamps' }, 'Save template');
  await expect(owner.page.getByRole('dialog')).toBeHidden();

  await newChart(colleague, 'Parking');
  await page.keyboard.press('ContextMenu');
  await page.getByRole('menuitem', { name: 'Insert template' }).click();
  await colleague.click('Insert Pulse');
  await page.getByLabel('Copies').fill('2');
  await page.getByLabel('Group prefix').fill('Bay#');
  await page.getByLabel('Name of LAMPON').fill('Lit');
  await page.getByLabel('First O').fill('32');
  await expect(dialog).toContainText('O 32 is also used by FullLamp');
  await page.getByLabel('First O').fill('40');
  await colleague.expectAccessible();
  await colleague.click('Insert 2 copies');
  await expect(selection).toHaveText('The sequence from Bay1.Started to Bay2.LampOff');
  await expect(sheet.canvas).toBeFocused();
  await sheet.press('ControlOrMeta+z', 'Home');
  await expect(selection).not.toContainText('Leads to');
  await sheet.press('ControlOrMeta+y');
  await select(colleague, 'Bay2.Lit');
  await expect(sheet.code).toContainText(/SET\s+Bay2\.Lamp/);

  await test.step('each copy drives its own lamp', async () => {
    await select(colleague, 'Bay2.LampOff');
    await sheet.jumpTo('Step 0');
    await expect(colleague.statusBar).toContainText('0 errors');
    await page.getByRole('button', { name: 'Simulate' }).first().click();
    const lamp = (address: number) => page.getByRole('status', { name: `O ${address}` });
    await expect(lamp(41)).toHaveText('Off');
    await page.getByRole('switch', { name: /^I 2/ }).click();
    await lamp(40).filter({ hasText: 'On' }).waitFor();
    await expect(lamp(40)).toHaveText('Off');
    await expect(lamp(41)).toHaveText('Off');
    await page.getByRole('switch', { name: /^I 3/ }).click();
    await lamp(41).filter({ hasText: 'On' }).waitFor();
  });
});
