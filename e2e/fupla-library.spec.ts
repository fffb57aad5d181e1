import { expect } from '@playwright/test';
import { test } from './fixtures';
import { Sheet } from './sheet';

test('an engineer shares a page as a template and as an FBox, and a colleague builds on both', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = owner;
  const other = colleague.page;
  const [sheet, theirs] = [new Sheet(page), new Sheet(other)];
  const theirPages = other.getByRole('navigation', { name: 'Pages' });
  const dialog = other.getByRole('dialog');
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  for (const [engineer, device] of [
    [owner, 'Stairs'],
    [colleague, 'Hall'],
  ] as const) {
    await engineer.chooseFromMenu('the project', 'New device');
    await engineer.submit({ Name: device }, 'Create device');
    await expect(engineer.page.getByRole('textbox', { name: `${device}/Main.src` })).toBeFocused();
    await engineer.chooseFromMenu(device, 'New file');
    await engineer.page.getByLabel('Kind').selectOption('Fupla diagram');
    await engineer.submit({ Name: 'Light' }, 'Create file');
    await expect(new Sheet(engineer.page).canvas).toBeFocused();
  }

  await test.step('a page is drawn, and saved as a template', async () => {
    await sheet.hover([21, 4]);
    await sheet.enter('off delay');
    for (const [pins, text] of [
      [1, 'Button I 0'],
      [2, '30'],
      [3, 'Lamp O 32 ;Lamp of floor #'],
    ] as const) {
      await sheet.click([25, 5]);
      await sheet.press(...Array(pins).fill('.'));
      await sheet.enter(text);
    }
    await expect(owner.statusBar).toContainText('0 errors');
    await owner.chooseFromMenu('Page 1', 'Save as template');
    await page.getByRole('textbox', { name: 'Comment' }).fill('Goes off by itself');
    await owner.submit({ Name: 'Light', Group: 'Lighting' }, 'Save template');
    await expect(page.getByRole('dialog')).toBeHidden();
  });

  await test.step('the colleague renames it and inserts three copies, as one undo step', async () => {
    await colleague.chooseFromMenu('the pages', 'Insert template');
    await colleague.click('Rename Light');
    await colleague.submit({ Name: 'Stairway' }, 'Rename');
    await expect(dialog).toContainText('Stairway Goes off by itself');
    await colleague.click('Insert Stairway');
    await other.getByLabel('Copies').fill('3');
    await other.getByLabel('Group prefix').fill('Floor#');
    await other.getByLabel('Name of page 1').fill('Floor #');
    await other.getByLabel('Step of Lamp').fill('0');
    await expect(dialog).toContainText('O 32 is also used by Floor1.Lamp');
    await expect(other.getByRole('button', { name: 'Insert 3 copies' })).toBeDisabled();
    await other.getByLabel('First O').fill('48');
    await expect(dialog).toContainText('Floor3.Lamp = O 50');
    await colleague.expectAccessible();
    await colleague.click('Insert 3 copies');
    await expect(theirPages).toContainText('Floor 3');
    await expect(theirs.canvas).toBeFocused();
    await theirs.press('ControlOrMeta+z');
    await expect(theirPages).not.toContainText('Floor');
    await theirs.press('ControlOrMeta+y');
    await expect(theirPages).toContainText('Floor 3');
    await expect(colleague.statusBar).toContainText('0 errors');
  });

  await test.step('the page becomes an FBox, once its output is a pin', async () => {
    await owner.chooseFromMenu('Page 1', 'Make an FBox');
    await page.getByRole('checkbox', { name: 'Lamp' }).uncheck();
    await owner.submit({ Name: 'Stairway', Library: 'House' }, 'Publish version 1');
    await expect(page.getByRole('dialog')).toContainText('Lamp is O 32, which no copy can have');
    await page.getByRole('checkbox', { name: 'Lamp' }).check();
    await owner.click('Publish version 1');
    await expect(page.getByRole('dialog')).toBeHidden();
  });

  await test.step('an FBox is written in IL, and its fault is shown at its line', async () => {
    await owner.chooseFromMenu('the pages', 'Team libraries');
    await owner.click('New FBox from IL');
    await owner.submit({ Name: 'Guard', Code: 'STH in\nANL locked\nOUT out' }, 'Trial build');
    await expect(page.getByRole('dialog')).toContainText(/Code, line 2: .*locked/);
    await owner.expectAccessible();
    await owner.click('Add input');
    await owner.submit(
      { 'Name of input 2': 'locked', 'If unwired of input 2': '0' },
      'Publish version 1',
    );
    await expect(page.getByRole('dialog')).toBeHidden();
  });

  await test.step('the colleague places both, and they build', async () => {
    await colleague.chooseFromMenu('the pages', 'Team libraries');
    await expect(dialog).toContainText('Guard');
    await colleague.click('Close');
    await theirPages.getByRole('button', { name: '1 Page 1' }).click();
    for (const [row, name, input] of [
      [4, 'stairway', 'I 8'],
      [12, 'guard', 'I 9'],
    ] as const) {
      await theirs.click([21, row]);
      await theirs.enter(name);
      await theirs.press('.');
      await theirs.enter(input);
    }
    await expect(colleague.statusBar).toContainText('0 errors');
    await colleague.click('Build');
    await expect(other.getByText('Build of Hall succeeded')).toBeVisible();
  });

  await test.step('a new version changes nothing until it is taken, and then keeps the wires', async () => {
    await owner.chooseFromMenu('the pages', 'Team libraries');
    await owner.click('Edit Guard');
    await owner.click('Add adjust parameter');
    await page.getByLabel('Name of adjust parameter 1').fill('level');
    await page.getByLabel('Label of adjust parameter 1').fill('Level');
    await owner.submit({ 'What has changed': 'Has a level' }, 'Publish version 2');
    await expect(page.getByRole('dialog')).toBeHidden();

    await theirs.click([23, 13]);
    await other.getByRole('tab', { name: 'Properties' }).click();
    await expect(other.getByLabel('Newer version')).toContainText('Has a level');
    await expect(other.getByLabel('Level', { exact: true })).toBeHidden();
    await colleague.click('Update this one');
    await expect(other.getByLabel('Level', { exact: true })).toBeVisible();
    await theirs.press('.');
    await expect(theirs.selection).toContainText('I 9');
    await expect(colleague.statusBar).toContainText('0 errors');
  });

  await test.step('the page of an FBox can be had again, and a template is deleted', async () => {
    await colleague.chooseFromMenu('the pages', 'Team libraries');
    await colleague.click('Edit Stairway');
    await expect(theirPages).toContainText('disabled');
    await colleague.chooseFromMenu('Page 2', 'Make an FBox');
    await other.getByLabel('Publish as').selectOption('A new version of House: Stairway');
    await colleague.click('Publish version 2');
    await expect(dialog).toBeHidden();
    await colleague.chooseFromMenu('the pages', 'Insert template');
    await colleague.click('Delete Stairway');
    await colleague.click('Delete for everyone');
    await expect(dialog).toContainText('There are no templates yet');
  });
});
