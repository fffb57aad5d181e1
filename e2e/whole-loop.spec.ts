import { expect } from '@playwright/test';
import { test } from './fixtures';

test('two engineers co-edit, build, download and watch, and survive a killed server', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const both = [owner, colleague];

  await test.step('the first visitor sets up, opens the example and invites a colleague', async () => {
    await owner.setUpServer(server.url);
    await owner.openParking();
    await owner.invite(colleague);
  });

  await test.step("both type at once, and see each other's named cursors", async () => {
    await owner.goToEndOfLine(1);
    await colleague.goToEndOfLine(3);
    await Promise.all([owner.type(' at level 2'), colleague.type(' by the plan')]);
    for (const { editor } of both) {
      await expect(editor).toContainText('while there are none at level 2');
      await expect(editor).toContainText('Size of the car park by the plan');
    }
    await expect.poll(() => owner.cursorNames()).toEqual(['Engineer 2']);
    await expect.poll(() => colleague.cursorNames()).toEqual(['Engineer 1']);
  });

  await test.step('a typing mistake is marked in place, and fails the build', async () => {
    await owner.goToEndOfLine(14);
    await owner.type('s');
    for (const { editor } of both) {
      const mark = editor.locator('.squiggly-error');
      await expect(mark).toHaveCount(1);
      // The word's element starts with the line's indentation, so the two are held by their ends.
      const word = (await editor.getByText('Spacess', { exact: true }).boundingBox())!;
      const { x, y, width } = (await mark.boundingBox())!;
      expect(Math.abs(x + width - word.x - word.width)).toBeLessThan(3);
      expect(Math.abs(y - word.y)).toBeLessThan(10);
      expect(width).toBeLessThan(60);
    }
    await owner.click('Build');
    await expect(
      owner.page.getByText('Build of Parking failed: 1 error, 0 warnings'),
    ).toBeVisible();
  });

  await test.step('once it is mended, the build succeeds', async () => {
    await colleague.goToEndOfLine(14);
    await colleague.page.keyboard.press('Backspace');
    await colleague.click('Build');
    await expect(
      colleague.page.getByText('Build of Parking succeeded: 0 errors, 0 warnings'),
    ).toBeVisible();
    for (const { editor } of both) await expect(editor.locator('.squiggly-error')).toHaveCount(0);
  });

  await test.step('after a download, eight pulses on I 0 fill the car park for both', async () => {
    await owner.click('Download');
    await expect(owner.page.getByText('Downloaded to the virtual PCD')).toBeVisible();
    for (const engineer of both) {
      await engineer.click('Go online');
      await expect(engineer.statusBar).toContainText(/Simulated · Run.*matches the controller/);
    }
    for (let free = 8; free > 0; free--) {
      for (const engineer of both) {
        await expect(engineer.watchedValue('FreeSpaces')).toHaveText(String(free));
        await expect(engineer.page.getByRole('status', { name: 'O 32' })).toHaveText('Off');
      }
      await owner.click('Pulse I 0');
    }
    for (const engineer of both) {
      await expect(engineer.watchedValue('FreeSpaces')).toHaveText('0');
      await expect(engineer.page.getByRole('status', { name: 'O 32' })).toHaveText('On');
    }
  });

  await test.step('every edit that showed as Saved is there after SIGKILL', async () => {
    await owner.goToEndOfLine(1);
    await owner.type(' and 3');
    await expect(owner.saveState).toHaveText('Saved');
    await server.kill('SIGKILL');

    // With both browsers gone, the edits can only come from the database.
    const address = owner.page.url();
    for (const { page } of both) await page.close();
    await server.start();
    const returning = await newEngineer('Engineer 2');
    await returning.page.goto(address);
    await returning.signIn();
    await expect(returning.editor).toContainText('while there are none at level 2 and 3');
    await expect(returning.editor).toContainText('Size of the car park by the plan');
    await expect(returning.statusBar).toContainText('0 errors, 0 warnings');
  });
});
