import { expect } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import type { Engineer } from './engineer';
import { test } from './fixtures';
import { Sheet } from './sheet';

async function startThread({ page }: Engineer) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('dialog').getByRole('combobox').fill('Start a comment thread');
  await page.keyboard.press('Enter');
}

async function post(engineer: Engineer, text: string) {
  await engineer.page.getByLabel('Your comment').fill(text);
  await engineer.page.keyboard.press('Enter');
  await expect(engineer.page.getByRole('region', { name: 'Thread' })).toContainText(text);
}

test('a viewer follows a colleague, and they discuss an FBox, a step and a line', async ({
  server,
  newEngineer,
}) => {
  const owner = await TestUser.owner(server.url);
  const { projectId } = await owner.api.projects.copyExample.mutate({
    organisationId: await owner.organisationId(),
    exampleId: 'air-handler',
  });
  const viewer = await owner.colleague('Engineer 2', 'viewer');
  const url = `${server.url}/projects/${projectId}`;
  const [ada, bob] = [
    await newEngineer('Engineer 1'),
    await newEngineer('Engineer 2', { colorScheme: 'dark' }),
  ];
  await ada.openAs(owner.headers.cookie, `${url}?view=control&page=supplypage&item=supplypi`);
  await bob.openAs(viewer.headers.cookie, `${url}?view=recovery`);
  const open = (name: string) => ada.tree.getByText(name).click();
  const thread = bob.page.getByRole('region', { name: 'Thread' });

  await test.step('on an FBox', async () => {
    await bob.click('Follow Engineer 1');
    await expect(bob.page).toHaveURL(/view=control&page=supplypage/);
    await startThread(ada);
    await post(ada, 'Is <b>this</b> band too wide?');
    const pin = bob.page.getByRole('button', { name: /^1 comment on .*SupplyPi/ });
    await expect(pin).toBeVisible();
    const sheet = new Sheet(ada.page);
    await sheet.hover([40, 12]);
    const before = await pin.boundingBox();
    await ada.page.mouse.wheel(60, 0);
    await expect.poll(async () => Math.round(before!.x - (await pin.boundingBox())!.x)).toBe(60);
    await ada.expectAccessible();
  });

  await test.step('on a step', async () => {
    await open('Sequence.graftec');
    await ada.command('Go to StopFans');
    await expect(bob.page.getByRole('region', { name: 'Code' })).toContainText('StopFans');
    await startThread(ada);
    await post(ada, 'Both at once?');
    await expect(bob.page.getByRole('button', { name: '1 comment on StopFans' })).toBeVisible();
  });

  await test.step('on a line, which the thread stays with', async () => {
    await open('Recovery.src');
    await ada.goToEndOfLine(6);
    await ada.page.keyboard.press('Shift+F10');
    await ada.page.getByRole('menuitem', { name: 'Start a comment thread' }).hover();
    await ada.page.keyboard.press('Enter');
    await post(ada, 'Which unit?');
    const pinned = bob.editor.locator('.view-line', { has: bob.page.locator('.line-pin') });
    const line = await pinned.textContent();
    await ada.goToEndOfLine(1);
    await ada.type('\n;More');
    await expect(bob.editor).toContainText(';More');
    await expect(pinned).toHaveText(line!);

    await bob.editor.locator('.line-pin').click();
    await expect(bob.page.getByText('Following Engineer 1')).toBeHidden();
    await thread.getByLabel('Your reply').fill('Tenths of a degree.');
    await bob.click('Reply');
    await expect(ada.editor.locator('.line-pin')).toHaveText('2 comments');
    await ada.click('Resolve');
    await expect(thread).toContainText('Resolved by Engineer 1');
    await expect(bob.editor.locator('.line-pin')).toHaveCount(0);
  });

  await bob.page.getByRole('button', { name: /^Is <b>this<\/b> band/ }).click();
  await thread.getByRole('button', { name: /^Control.fupla/ }).click();
  await expect(bob.page).toHaveURL(/page=supplypage&item=supplypi/);
  await bob.expectAccessible();
});
