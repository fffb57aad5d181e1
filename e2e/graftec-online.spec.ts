import { expect } from '@playwright/test';
import { mixer } from '../apps/api/test/mixer';
import { TestUser } from '../apps/api/test/test-user';
import { test } from './fixtures';
import { Sheet } from './sheet';

test('an engineer watches and steps a chart on the virtual PCD', async ({
  server,
  newEngineer,
}) => {
  test.slow();
  const user = await TestUser.owner(server.url);
  const { projectId } = await user.api.backups.restoreProject.mutate({
    organisationId: await user.organisationId(),
    zip: await mixer(),
  });
  const engineer = await newEngineer('Engineer 1');
  const { page } = engineer;
  const sheet = new Sheet(page);
  const progress = page.getByRole('list', { name: 'Progress' });
  const state = page.getByRole('status', { name: 'State of the chart' });
  const code = page.getByRole('region', { name: 'Code', exact: true });
  const active = page.getByRole('button', { name: /^Active:/ });
  const setInputs = async (inputs: Record<number, boolean>) => {
    for (const [input, on] of Object.entries(inputs)) {
      const action = { type: 'setInput', input: Number(input), on } as const;
      await user.api.online.act.mutate({ projectId, deviceId: 'mixer', action });
    }
  };
  const goTo = async (fact: RegExp) => {
    await active.click();
    await page.getByRole('menuitem', { name: fact }).click();
  };
  const stepTo = async (key: string, where: string) => {
    await sheet.press(key);
    await expect(state).toContainText(`Stopped before ${where}.`);
  };
  await engineer.openAs(user.headers.cookie, `${server.url}/projects/${projectId}`);
  await expect(sheet.canvas).toBeVisible();
  await engineer.click('Simulate');

  await test.step('the chart shows where it waits, for how long and why', async () => {
    await expect(active).toHaveText('Active: Idle');
    await setInputs({ 1: true });
    await expect(progress).toContainText(
      /Ordered has waited [1-9]\d*\.\d s: Start is 0, LidOpen is 1/,
    );
    await setInputs({ 0: true, 1: false, 2: true });
    await expect(progress.getByRole('listitem')).toHaveText([
      /^Step \d is active/,
      'Heat is active',
      /^Warm has waited .* s: Hot is 0$/,
      /^Transition \d waits for Step \d/,
      /^Fill ran .* s ago/,
      /^Idle ran/,
    ]);
    await engineer.expectAccessible();
  });

  await test.step('the Fupla code of an element is live', async () => {
    await goTo(/^Warm/);
    await expect(sheet.selection.first()).toContainText('Hot is 0');
    await engineer.command('Run to this element');
    await expect(state).toContainText('Stopped before Warm.');
    await stepTo('F11', 'And in Warm');
    await sheet.press('ControlOrMeta+ArrowLeft');
    await expect(code.getByLabel('Value of the selection')).toHaveText('0');
    await stepTo('F11', 'End of transition in Warm');
    await stepTo('F10', 'Warm');
    await engineer.click('Set a breakpoint');
    await expect(page.getByRole('button', { name: 'Remove the breakpoint' })).toBeVisible();
    await engineer.click('Run');
    await expect(state).toContainText('Stopped before Warm. A breakpoint was hit.');
    await engineer.click('Remove the breakpoint');
    await expect(page.getByRole('button', { name: 'Remove the breakpoint' })).toBeHidden();
  });

  await test.step('steps lead into IL, and into a folded page', async () => {
    await sheet.press('ControlOrMeta+F10');
    await expect(state).toBeEmpty();
    await setInputs({ 3: true });
    await expect(state).toContainText(/Stopped before Step \d/);
    await stepTo('ControlOrMeta+F10', 'Drain');
    await expect(page.getByText('› Emptying')).toBeVisible();
    await stepTo('F11', 'line 1 of Drain');
    await expect(code.locator('.stop-line')).toHaveCount(1);
    await expect(code.getByRole('button', { name: /^Value in line 1: [01]$/ })).toBeVisible();
    const breakpoint = code.getByRole('button', { name: 'Breakpoint in line 1' });
    for (const isSet of ['true', 'false']) {
      await breakpoint.click();
      await expect(breakpoint).toHaveAttribute('aria-pressed', isSet);
    }
    await sheet.press('F11');
    await expect(state).toContainText(/Stopped before Transition \d/);
    await engineer.click('Run');
    await expect(state).toBeEmpty();
    await expect(code.locator('.stop-line')).toHaveCount(0);
    await sheet.canvas.press('Backspace');
    await expect(sheet.selection.first()).toContainText(/Emptying.*Drain is active.*Full is 1/);
  });

  await test.step('a rename makes no difference, but other code does', async () => {
    const renames = [{ symbol: { id: 'Full' }, name: 'Brim' }];
    await user.api.rename.symbols.mutate({ projectId, deviceId: 'mixer', renames });
    await expect(progress).toContainText('Brim is 1');
    await expect(state).toBeEmpty();

    await goTo(/has waited/);
    await expect(engineer.editor).toContainText('Brim');
    await engineer.goToEndOfLine(1);
    await sheet.press('Enter');
    await engineer.type('ANH Hot');
    await expect(state).toContainText('The dashed elements differ from the running build');
    await expect(progress).toContainText('Brim is 1');
    await engineer.click('Download');
    await expect(engineer.statusBar).toContainText('matches the controller');
    await setInputs({ 0: true, 2: true, 3: true });
    await expect(progress).toContainText('Brim is 1');
    await expect(state).toBeEmpty();
    await server.kill('SIGTERM');
    await expect(state).toContainText('These are the last known values');
    await expect(active).toHaveText('Active: Drain');
  });
});
