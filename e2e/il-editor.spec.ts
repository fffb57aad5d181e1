import { expect } from '@playwright/test';
import { test } from './fixtures';

test('the IL editor formats, declares, completes, explains and navigates', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const { page, editor } = owner;
  const { keyboard } = page;
  const line = (text: string) => editor.locator('.view-line').filter({ hasText: text });
  // Monaco draws spaces as no-break spaces.
  const shown = async (text: string) =>
    (await line(text).last().textContent())?.replaceAll('\u00a0', ' ');
  await owner.setUpServer(server.url);
  await owner.openParking();

  await owner.goToEndOfLine(14);
  await keyboard.press('Enter');
  await owner.type('set Barrier=O 33 ;Lifts *the* arm\n');
  await expect.poll(() => shown('set')).toBe('            set    Barrier');
  await expect
    .poll(() => shown('Lifts'))
    .toBe('Barrier     EQU    O 33             ;Lifts *the* arm');
  await expect(page.getByRole('row', { name: /^Barrier O 33/ })).toBeAttached();

  await owner.type('INC Free');
  await keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget .monaco-list-row')).toHaveText([
    /FreeCopy.*R 2000/,
    /FreeSpaces.*C 1400/,
  ]);
  await keyboard.press('Enter');
  await expect.poll(() => shown('INC')).toBe('            INC FreeCopy');

  await keyboard.press('F12');
  await expect(editor.locator('.active-line-number')).toHaveText('10');
  await line('Lifts').hover({ position: { x: 20, y: 10 } });
  await expect(page.locator('.monaco-hover:visible')).toContainText(
    /Barrier: O 33\s*Lifts \*the\* arm/,
  );

  await keyboard.press('ControlOrMeta+Shift+o');
  await expect(page.locator('.quick-input-list')).toContainText(/XOB 16.*COB 0/);
  await keyboard.press('Escape');

  await owner.goToEndOfLine(15);
  await owner.type('s');
  await owner.click('1 error, 0 warnings');
  await owner.click('undefined-symbol');
  await expect(page.getByRole('heading', { name: 'undefined-symbol · error' })).toBeVisible();
});
