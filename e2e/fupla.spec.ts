import { expect } from '@playwright/test';
import { test } from './fixtures';
import { Sheet } from './sheet';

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
    await sheet.press('Escape');
  });

  await test.step('connectors declare their symbols in place, by pointer and by keyboard', async () => {
    await sheet.click([24, 5]);
    await sheet.press('ControlOrMeta+l');
    for (const floor of [0, 1, 2, 3]) {
      await sheet.click([10, 7 + 2 * floor], { clickCount: 2 });
      await sheet.enter(`Button${floor} I ${floor} ;Floor ${floor}`);
    }
    await sheet.drag([40, 7], [45, 7]);
    await page.keyboard.type('Li');
    await page.screenshot({ path: '/tmp/s3.png' });
    await sheet.enter('Light O 32');
    await sheet.press('ControlOrMeta+ArrowLeft', '.', '.');
    await expect(sheet.selection).toHaveText('input TV of Off delay, not wired');
    await sheet.enter('3000');
    await expect(owner.statusBar).toContainText('0 errors, 0 warnings');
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
