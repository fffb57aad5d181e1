import { expect } from '@playwright/test';
import { uploadProgram } from '../apps/api/test/one-program';
import { TestUser } from '../apps/api/test/test-user';
import { test } from './fixtures';

const PROGRAM = `Level   EQU     R 5
        COB     0
                0
        STH     I 0             ;the pump's switch
        CPB     H 1
        OUT     O 32
        FADD    R 10
                R 11
                R 12
        ECOB
        PB      1
        INC     Level
        EPB`;

test('an engineer debugs IL on the virtual PCD', async ({ server, newEngineer }) => {
  test.slow();
  const user = await TestUser.owner(server.url);
  const { projectId } = await uploadProgram(user, PROGRAM);
  const engineer = await newEngineer('Engineer 1');
  const { page } = engineer;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const valueIn = (line: number) => page.getByRole('button', { name: `Value in line ${line}:` });
  const state = page.getByRole('status', { name: 'State of the code' });
  const cpu = page.getByRole('region', { name: 'State of the CPU' });
  const breakpoints = page.getByRole('region', { name: 'Breakpoints' });
  const stepTo = async (key: string, line: number) => {
    await page.keyboard.press(key);
    await expect(state).toContainText(`Stopped before line ${line}.`);
  };
  await engineer.openAs(user.headers.cookie, `${server.url}/projects/${projectId}`);
  await expect(engineer.editor).toContainText('Level');
  await engineer.click('Simulate');

  await test.step('values stand beside the lines, and are edited there', async () => {
    await valueIn(8).click();
    await engineer.type('1,5\n');
    await expect(valueIn(9)).toHaveText('1.5');
    await expect(state).toBeEmpty();
  });

  await test.step('a breakpoint stops it, and steps lead on', async () => {
    await page.getByRole('tab', { name: 'Debug' }).click();
    await button('Breakpoint in line 12').click();
    await expect(breakpoints).toContainText('Main.src, line 12');
    await page.getByRole('switch', { name: 'I 0' }).click();
    await expect(state).toContainText('Stopped before line 12. A breakpoint was hit.');
    await expect(cpu).toContainText(/in PB 1.*called from COB 0Main.src, line 5/);
    await expect(engineer.editor.locator('.stop-line')).toHaveCount(1);
    await engineer.expectAccessible();
    await engineer.goToEndOfLine(12);
    await page.keyboard.press('F9');
    await expect(breakpoints).toContainText('There are none');
    await stepTo('Shift+F11', 6);
    await button('ACCU').click();
    await expect(button('ACCU')).toHaveText('ACCU 0');
    await engineer.click('Step over');
    await expect(state).toContainText('Stopped before line 7.');
    await expect(valueIn(6)).toHaveText('0');
    await engineer.goToEndOfLine(5);
    await stepTo('ControlOrMeta+F11', 5);
    await stepTo('F11', 11);
    await engineer.command('Step in');
    await expect(state).toContainText('Stopped before line 12.');
  });

  await test.step('a condition stops it, and is offered again after a download', async () => {
    await breakpoints.getByLabel('Stop on symbol or address').fill('level');
    await breakpoints.getByLabel('Test').selectOption('>');
    await breakpoints.getByLabel('Value to compare with').fill('20');
    await engineer.click('Set');
    await expect(breakpoints.getByRole('listitem')).toHaveText('Level > 20');
    await engineer.click('Run');
    await expect(cpu).toContainText('Stopped because Level > 20.');
    await expect(valueIn(12)).toHaveText('21');

    await engineer.goToEndOfLine(4);
    await engineer.type('\nANL I 1');
    await expect(state).toContainText('This text differs from the running build');
    await expect(valueIn(13)).toHaveText('21');
    await expect(valueIn(5)).toHaveCount(0);
    await engineer.click('Download');
    await expect(valueIn(5)).toHaveText('0');
    await page.getByRole('tab', { name: 'Debug' }).click();
    await expect(breakpoints).toContainText('There are none');
    await breakpoints.getByLabel('Used before').selectOption('level > 20');
    await expect(breakpoints.getByLabel('Value to compare with')).toHaveValue('20');
  });

  await test.step('time is warped, power fails, and the line is lost', async () => {
    await page.getByLabel('Time warp').selectOption('×100');
    await expect(page.getByLabel('Rate reached')).toHaveText(/reaches ×\d\d/);
    await engineer.click('Inject');
    await expect(cpu).toContainText(/Halt: .*power/i);
    await server.kill('SIGTERM');
    await expect(state).toContainText('These are the last known values');
    await expect(valueIn(13)).toBeDisabled();
  });
});
