import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { ChartSheet } from './chart-sheet';
import { test } from './fixtures';
import { switchableLine } from './switchable-line';

test('an engineer builds three-pulses from an empty chart, and watches it run', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  const chart = new ChartSheet(page);
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.chooseFromMenu('the project', 'New device');
  await owner.submit({ Name: 'Pulses' }, 'Create device');
  await expect(page.getByRole('textbox', { name: 'Pulses/Main.src' })).toBeFocused();
  await owner.chooseFromMenu('Pulses', 'New file');
  await page.getByLabel('Kind').selectOption('Graftec sequence');
  await owner.submit({ Name: 'Three' }, 'Create file');
  await expect(chart.canvas).toBeFocused();

  await test.step('the open end is an error, and the handles offer what is legal', async () => {
    await chart.click([7, 5]);
    await expect(chart.selection).toContainText('No transition follows');
    await expect
      .poll(() => chart.handleNames())
      .toEqual(['Add a transition', 'Add a jump or repeat…']);
    await chart.name('Ready');
    await chart.typeIl('LD Left=C\n3');
    await chart.handles.first().click();
    await expect
      .poll(() => chart.handleNames())
      .toEqual(['Add a step', 'Add an alternative beside', 'Lead to a step…']);
    await chart.typeIl('STH Start=I 2\n');
    await expect(chart.selection).toContainText('transition. Start');
  });

  await test.step('steps and transitions are added by keys, with IL beside them', async () => {
    await chart.press('a');
    await chart.name('On');
    await chart.typeIl('SET Lamp=O 33\nLD Delay=T\n10');
    await chart.press('a');
    await chart.typeIl('STL Dealy');
    await expect(chart.code.locator('.squiggly-error')).toBeVisible();
    await chart.press('Enter', 'ControlOrMeta+a', 'Escape');
    await chart.typeIl('STL Delay');
    await chart.press('a');
    await chart.name('Off');
    await chart.typeIl('RES Lamp\nDEC Left');
  });

  await test.step('undo on the chart takes back the code first, and then its transition', async () => {
    await chart.press('a', 'Enter');
    await expect(chart.code.getByRole('textbox', { name: 'IL code' })).toBeFocused();
    await page.keyboard.insertText('STH I 7;');
    await chart.press('Escape');
    await expect(chart.selection).toContainText('transition. I 7');
    await chart.canvas.press('ControlOrMeta+z');
    await expect(chart.selection).toContainText('transition. always');
    await chart.press('ControlOrMeta+z');
    await expect(owner.statusBar).toContainText('1 error,');
    await owner.command('Go to Off');
  });

  await test.step('a transition is drawn in Fupla', async () => {
    await chart.press('a');
    await chart.code.getByRole('button', { name: 'Fupla' }).click();
    const fupla = chart.code.getByRole('application');
    const enter = async (text: string) => {
      await owner.type(`${text}\n`);
      await expect(fupla).toBeFocused();
    };
    await expect(fupla).toBeFocused();
    await enter('wait');
    await chart.press('.');
    await enter('10');
    await chart.press('ControlOrMeta+ArrowRight', ',');
    await enter('end of tr');
    await expect(chart.code.getByRole('button', { name: 'IL' })).toBeDisabled();
    await owner.command('Go to Off');
    await expect(chart.selection).toContainText('Off, step');
    await chart.canvas.press('ArrowDown');
    await chart.press('Enter');
    await expect(fupla).toBeFocused();
    await chart.press('Escape');
    await expect(chart.canvas).toBeFocused();
    await expect(chart.selection).toContainText('Fupla: 10 › Wait');
  });

  await test.step('two alternatives lead back, and the left one is tried first', async () => {
    await chart.press('a');
    await chart.name('Decide');
    await chart.jumpTo('on');
    await chart.press('ArrowUp');
    await chart.jumpTo('ready');
    await chart.code.getByRole('button', { name: 'IL' }).click();
    await owner.type('STL Left');
    await chart.press('Escape', 'ControlOrMeta+ArrowLeft', 'ArrowRight');
    await expect(chart.selection).toContainText('always. Leads to On');
    await expect(owner.statusBar).toContainText('0 errors');
    await owner.expectAccessible();
  });

  await test.step('it gives three pulses, and then waits again', async () => {
    await owner.click('Simulate');
    const start = page.getByLabel('I 2', { exact: true });
    const lamp = page.getByLabel('O 33', { exact: true });
    await start.click();
    for (const pulse of [1, 2, 3]) {
      await expect.poll(() => lamp.textContent(), { intervals: [50] }).toMatch('On');
      if (pulse === 1) await start.click();
      await expect.poll(() => lamp.textContent(), { intervals: [50] }).toMatch('Off');
    }
  });
});

test('two engineers change one chart, fold it, and print it', async ({ server, newEngineer }) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = owner;
  const [chart, theirs] = [new ChartSheet(page), new ChartSheet(colleague.page)];
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await page.goto(server.url);
  await owner.click('Open a copy of Three pulses');
  await expect(chart.canvas).toBeFocused();
  await owner.command('Go to LampOn');
  let link = '';
  await expect.poll(() => (link = page.url())).toMatch(/page=lampon/);
  const setLine = await switchableLine(colleague.page);
  await colleague.page.goto(link);
  await expect(theirs.selection).toContainText('LampOn, step');

  await test.step('code is typed together', async () => {
    await theirs.press('Enter');
    await colleague.type(' ; lit');
    await expect(chart.code).toContainText('; lit');
    await expect.poll(() => owner.cursorNames()).toEqual(['Engineer 2']);
  });

  await test.step("a colleague's insertion above leaves the selection where it is", async () => {
    const place = await theirs.handles.first().boundingBox();
    await chart.press('i');
    await expect(chart.selection).toContainText('Step 1, step');
    await expect(colleague.saveState).toContainText('Saved');
    await theirs.press('Escape', 'ArrowUp');
    await expect(theirs.selection).toContainText('always. Leads to LampOn');
    await theirs.press('ArrowDown');
    expect(await theirs.handles.first().boundingBox()).toEqual(place);
    await chart.press('ControlOrMeta+z');
  });

  await test.step('an undo spares the code that a colleague has written in the new step', async () => {
    await owner.command('Go to LampOn');
    await chart.canvas.press('i');
    await expect(async () => {
      await theirs.press('Home', 'ArrowDown', 'ArrowDown');
      await expect(theirs.selection).toContainText('Step 1, step', { timeout: 1000 });
    }).toPass();
    await theirs.typeIl('SET O 50\n');
    await expect(chart.selection).toContainText('SET O 50');
    await chart.press('ControlOrMeta+z');
    await expect(theirs.selection).toContainText(/SET O 50.*No way leads here/);
    await chart.press('Delete');
    await expect(colleague.page.getByText('which you were on, has been removed')).toBeVisible();
    await colleague.command('Go to LampOn');
    await expect(theirs.selection).toContainText('LampOn, step');
  });

  await test.step('a step that is deleted while a colleague writes in it comes back with its code', async () => {
    await setLine(false);
    await theirs.typeIl(' again');
    await owner.command('Go to LampOn');
    await chart.canvas.press('Delete');
    await expect(page.getByText('Steps and transitions alternate')).toBeVisible();
    await chart.press('Shift+ArrowDown', 'Delete');
    await expect(chart.selection).toContainText('Started, transition. Start. Leads to LampOff');
    await setLine(true);
    await expect(colleague.saveState).toContainText('Saved');
    await expect(theirs.selection).toContainText('No way leads here');
    await chart.press('ControlOrMeta+z');
    await expect(theirs.selection).toHaveText('LampOn, step. SET Lamp. Leads to OnTime');
    await expect(theirs.code).toContainText('lit again');
  });

  await test.step('a sequence is folded into a page, opened and expanded', async () => {
    await owner.command('Go to LampOn');
    await chart.canvas.press('Shift+ArrowDown');
    await chart.press('Shift+ArrowDown', 'f');
    await chart.name('Pulse');
    await chart.press('Enter');
    const row = page
      .getByRole('navigation', { name: 'Sequences' })
      .getByRole('button', { name: 'Pulse', exact: true });
    await expect(row).toHaveAttribute('aria-current', 'true');
    await expect(chart.selection).toContainText('LampOn, step');
    await chart.press('ArrowDown', 'ArrowDown', 'b', 'ArrowUp');
    await chart.press('Backspace', 'e');
    await expect(row).toBeHidden();
    await owner.command('Go to OnTime');
    await expect(chart.selection).toContainText('Leads to LampOff, Step 3');
    await expect(owner.statusBar).toContainText('0 errors');
    await chart.canvas.press('ControlOrMeta+z');
    await expect(row).toBeVisible();
  });

  await test.step('it is shown as IL, exported and printed', async () => {
    await owner.command('Show the generated IL');
    await expect(owner.editor).toContainText(/SB\s+Pulses/);
    await owner.click('Back to the diagram');
    const download = page.waitForEvent('download');
    await owner.command('Export the chart as SVG');
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/^<svg[^]*>Pulse<\/text>/);
    await chart.canvas.press('ControlOrMeta+p');
    // The chart, its page, and two transitions in Fupla.
    await expect(page.getByRole('figure').locator('svg')).toHaveCount(4);
    await expect(page.getByRole('figure', { name: 'LampOff' })).toContainText('DEC');
    await expect(page.getByRole('figure', { name: /^Decide The left way/ })).toBeVisible();
  });
});
