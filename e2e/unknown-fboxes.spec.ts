import { expect } from '@playwright/test';
import { uploadImportedPlant } from '../apps/api/test/imported-plant';
import { TestUser } from '../apps/api/test/test-user';
import { test } from './fixtures';

test('an engineer simulates an imported program with stand-ins, and replaces its unknown FBox', async ({
  server,
  newEngineer,
}) => {
  const user = await TestUser.owner(server.url);
  const { projectId } = await uploadImportedPlant(user);
  const engineer = await newEngineer('Engineer 1');
  const { page } = engineer;
  const notice = page.getByRole('status', { name: 'Unknown FBoxes' });
  const dialog = page.getByRole('dialog');
  const urlOf = (item: string) =>
    `${server.url}/projects/${projectId}?view=main&page=main&item=${item}`;
  const showProperties = () => page.getByRole('tab', { name: 'Properties' }).click();
  await engineer.openAs(user.headers.cookie, urlOf('frost'));

  await test.step('it shows what is known, but no password', async () => {
    await expect(notice).toContainText('cannot be built for a plant');
    await showProperties();
    await expect(page.getByRole('heading', { name: '_ACME_FROST' })).toBeVisible();
    await page.getByText("Its lines in PG5's file").click();
    await expect(page.getByText('Face=Frost')).toBeVisible();
    await expect(page.locator('body')).not.toContainText('4711');
    await page.getByLabel('Show passwords').check();
    await expect(page.getByText('av0=a PIN =0:4711')).toBeVisible();
  });

  await test.step('its outputs are set in a simulation, which says so', async () => {
    await notice.getByRole('button', { name: 'Simulate with stand-ins' }).click();
    await expect(notice).toContainText('2 unknown FBoxes do nothing');
    await expect(engineer.statusBar).toContainText('matches the controller');
    await showProperties();
    const output = page.getByRole('region', { name: 'Stand-ins' }).getByLabel('Y', { exact: true });
    await output.fill('350');
    await output.press('Enter');
    await expect(page.getByRole('row', { name: /^Valve/ })).toContainText('250');
    await engineer.expectAccessible();
  });

  await test.step('an inferred FBox is marked as checked', async () => {
    await expect(engineer.saveState).toHaveText('Saved');
    await page.goto(urlOf('less'));
    await expect(notice).toContainText('This simulation has stand-ins');
    await expect(engineer.statusBar).toContainText('matches the controller');
    await showProperties();
    const mark = page.getByRole('region', { name: 'Inferred behaviour' });
    await expect(mark).toContainText('The lower input is taken from the upper one.');
    await mark.getByLabel('Checked against PG5').check();
  });

  await test.step('it is replaced in both files', async () => {
    await notice.getByRole('button', { name: 'Replace unknown FBoxes' }).click();
    await expect(dialog.getByRole('row', { name: /_ACME_FROST/ })).toContainText('2');
    await engineer.click('Replace _ACME_FROST');
    await dialog.getByLabel('Search FBoxes').fill('hysteresis');
    await expect(dialog.getByLabel('Consequences')).toContainText(
      '4 wires would be lost, at input En, output Y.',
    );
    await engineer.expectAccessible();
    await dialog.getByLabel('Search FBoxes').fill('frost');
    await dialog.getByLabel('New place of input Air').selectOption({ index: 2 });
    await dialog.getByLabel('New place of output Ala').selectOption({ index: 3 });
    await expect(dialog.getByLabel('Consequences')).toContainText('No wire would be lost.');
    await engineer.click('Replace all 2');
    await expect(dialog).toContainText('This project has no unknown FBoxes.');
    await engineer.click('Close');

    await engineer.click('Download');
    await expect(notice).toBeHidden();
    await expect(engineer.statusBar).toContainText('matches the controller');
  });
});
