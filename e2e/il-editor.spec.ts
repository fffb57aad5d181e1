import { expect } from '@playwright/test';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import type { Engineer } from './engineer';
import { test } from './fixtures';

/** The lines in view that hold a text, with plain spaces for the no-break ones that Monaco draws. */
async function linesWith({ editor }: Engineer, text: string) {
  const lines = await editor.locator('.view-line').filter({ hasText: text }).allTextContents();
  return lines.map((line) => line.replaceAll('\u00a0', ' ')).sort();
}

// The car park of the PG5 manual's chapter on IL, with each symbol declared where it is first used.
const CAR_PARK = `$SKIP
Counts the free   spaces
$ENDSKIP
XOB 16
ACC H
LD Free=C ;Spaces *left*
8
EXOB
COB 0
0
STH CarIn=I 0
DYN InSeen=F
DEC Free
STH CarOut=I 1
DYN OutSeen=F
INC Free
STL Free
OUT RedLight=O 32
ECOB
`;

test('a first program is typed, mended, built and run', async ({ server, newEngineer }) => {
  const owner = await newEngineer('Engineer 1');
  const { page, editor } = owner;
  const { keyboard } = page;
  await owner.setUpServer(server.url);
  await owner.click('New project');
  await owner.submit({ Name: 'Car park' }, 'Create project');
  await expect(editor).toContainText('ECOB');

  await test.step('lines go into columns and declare their symbols, however fast they come', async () => {
    await editor.click();
    await keyboard.press('ControlOrMeta+a');
    await keyboard.press('Delete');
    await keyboard.type(CAR_PARK);
    await expect(owner.statusBar).toContainText('0 errors, 0 warnings');
    await keyboard.press('ControlOrMeta+Home');
    await expect(editor).toContainText('$SKIP');
    expect(await linesWith(owner, 'Free')).toEqual([
      '            DEC    Free',
      '            INC    Free',
      '            LD     Free',
      '            STL    Free',
      'Counts the free   spaces',
    ]);
    expect(await linesWith(owner, '8')).toEqual(['                   8']);
    await expect(page.getByRole('row', { name: /RedLight/ })).toBeAttached();
  });

  await test.step('undo takes back a declaration with its row', async () => {
    const row = page.getByRole('row', { name: /Barrier/ });
    await owner.goToEndOfLine(18);
    await keyboard.type('\nOUT Barrier=O 33\n');
    await expect(row).toBeAttached();
    await keyboard.press('ControlOrMeta+z');
    await expect(editor).toContainText(/Barrier=O\s33/);
    await expect(row).not.toBeAttached();
    await keyboard.press('ControlOrMeta+Shift+z');
    await expect(row).toBeAttached();
    await keyboard.press('ControlOrMeta+Home');
  });

  await test.step('a name that cannot be declared is pointed out', async () => {
    for (const [name, cause] of [
      ['Sub', 'a reserved word'],
      ['CarIn', 'declared already'],
    ]) {
      await owner.goToEndOfLine(19);
      await keyboard.type(`\nOUT ${name}=O 34\n`);
      await expect(page.getByText(`${name} is ${cause}, so line 20`)).toBeVisible();
      await keyboard.press('ArrowUp');
      await keyboard.press('ControlOrMeta+Shift+k');
    }
    await expect(owner.statusBar).toContainText('0 errors');
    await keyboard.press('ControlOrMeta+Home');
  });

  await test.step('addresses and comments show in place of the text', async () => {
    await page.getByLabel('Addresses', { exact: true }).check();
    await page.getByLabel('Symbol comments').check();
    await expect(editor.locator('.stand-in-address', { hasText: /C\s1400/ })).toHaveCount(4);
    await expect(editor.locator('.stand-in-comment', { hasText: '*left*' })).toHaveCount(4);
    await page.getByLabel('Addresses', { exact: true }).uncheck();
    await page.getByLabel('Symbol comments').uncheck();
    await expect(editor.locator('.stand-in-address')).toHaveCount(0);
  });

  await test.step('hover, outline and completion', async () => {
    await editor.locator('.view-line', { hasText: 'STL' }).hover({ position: { x: 160, y: 10 } });
    await expect(page.locator('.monaco-hover:visible')).toContainText(
      /Free: C 1400, dynamic\s*Spaces \*left\*/,
    );
    await owner.goToEndOfLine(11);
    await keyboard.press('ControlOrMeta+Shift+o');
    await expect(page.locator('.quick-input-list')).toContainText(/XOB 16.*COB 0/);
    await keyboard.press('Escape');
    // The outline holds on to Ctrl+Space until a timer has run, and keys overtake timers.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 0)));
    await keyboard.press('Backspace');
    await keyboard.press('Backspace');
    await keyboard.press('Control+Space');
    await expect(page.locator('.suggest-widget .monaco-list-row')).toHaveText([
      /CarIn.*I 0/,
      /CarOut.*I 1/,
    ]);
    await keyboard.press('Enter');
    await expect.poll(() => linesWith(owner, 'CarIn')).toEqual(['            STH    CarIn']);
  });

  await test.step('a dropped symbol becomes the operand', async () => {
    for (let left = 'CarIn'.length; left > 0; left--) await keyboard.press('Backspace');
    const dataTransfer = await page.evaluateHandle(() => {
      const data = new DataTransfer();
      data.setData('application/x-pcd-symbols', '[{"name":"CarIn"}]');
      return data;
    });
    const line = editor.locator('.view-line', { hasText: /STH\s*$/ });
    const { x, y } = (await line.boundingBox())!;
    await line.dispatchEvent('drop', { dataTransfer, clientX: x + 300, clientY: y + 10 });
    await expect.poll(() => linesWith(owner, 'CarIn')).toEqual(['            STH    CarIn']);
  });

  await test.step('a message explains a slip and leads to it', async () => {
    await owner.type('s');
    await owner.goToEndOfLine(1);
    await owner.click('1 error, 0 warnings');
    await owner.click('undefined-symbol');
    await expect(page.getByRole('heading', { name: 'undefined-symbol · error' })).toBeVisible();
    await owner.click('Main.src, line 11');
    await expect(editor.locator('.active-line-number')).toHaveText('11');
    await keyboard.press('End');
    await keyboard.press('Backspace');
    await owner.command('Rebuild all files');
    await expect(page.getByText(/Build of Device1 succeeded/)).toBeVisible();
    await owner.click('Simulate');
    await expect(owner.watchedValue('Free')).toHaveText('8');
  });

  await test.step('a block folds, and an error outdates the result of the build', async () => {
    await owner.goToEndOfLine(4);
    await keyboard.press('ControlOrMeta+Shift+BracketLeft');
    await expect(editor).not.toContainText('EXOB');
    await keyboard.press('Home');
    await owner.type('?');
    await page.getByRole('tab', { name: 'Messages' }).click();
    await expect(page.getByText('Errors have come up since.')).toBeVisible();
  });

  await test.step('the Tests panel offers a test file, and the palette acts on it', async () => {
    await page.getByRole('tab', { name: 'Tests' }).click();
    await owner.click('New test file');
    await owner.submit({ Name: 'Gate' }, 'Create file');
    await expect(owner.tree).toContainText('Gate.test.yaml');
    await keyboard.press('ControlOrMeta+k');
    await page.getByRole('option', { name: 'Delete Gate.test.yaml' }).click();
    await expect(page.getByText('Gate.test.yaml is in the bin.')).toBeVisible();
  });
});

test('a rename reaches a colleague, the tests and a late edit', async ({ server, newEngineer }) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page, editor } = owner;
  const { keyboard } = page;
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);
  await owner.click('Simulate');
  await expect(owner.statusBar).toContainText('matches the controller');

  await test.step('declaration and references', async () => {
    await owner.goToEndOfLine(13);
    await keyboard.press('F12');
    await expect(editor.locator('.active-line-number')).toHaveText('7');
    await keyboard.press('Shift+F12');
    const references = page.getByRole('table', { name: 'References' });
    await expect(references.getByRole('row').nth(1)).toContainText(/FreeSpaces EQU C.*Declaration/);
    await expect(references).toContainText('test.yaml, line 5');
  });

  await test.step("the colleague's cursor and the dynamic address stay put", async () => {
    await colleague.goToEndOfLine(13);
    await keyboard.press('F2');
    await owner.submit({ 'New name': 'carin' }, 'Rename');
    await expect(page.getByRole('alert').filter({ hasText: 'carin is taken' })).toBeVisible();
    await owner.submit({ 'New name': 'Vacant' }, 'Rename');
    await expect(colleague.editor).toContainText('Vacant');
    await colleague.type(' ;all');
    await expect.poll(() => linesWith(owner, ';all')).toEqual(['            LD     Vacant ;all']);
  });

  await test.step('a late use of the former name is repaired', async () => {
    await colleague.goToEndOfLine(14);
    await colleague.type('\nINC FreeSpaces');
    await expect(colleague.statusBar).toContainText('1 error');
    await colleague.page.keyboard.press('ControlOrMeta+.');
    const repair = colleague.page.getByText('Use the new name Vacant');
    await expect(repair).toBeVisible();
    await colleague.page.keyboard.press('Enter');
    await expect.poll(() => linesWith(owner, 'FreeSpaces')).toEqual([]);
    await colleague.page.keyboard.press('ControlOrMeta+Shift+k');
    for (const { statusBar } of [owner, colleague])
      await expect(statusBar).toContainText('0 errors');
    await expect(owner.statusBar).toContainText('matches the controller');
  });

  await test.step('undo takes back a rename, and not the typing before it', async () => {
    await owner.goToEndOfLine(14);
    await owner.type('\nDEC Vacant');
    await keyboard.press('F2');
    await owner.submit({ 'New name': 'Vacant2' }, 'Rename');
    await expect(page.getByText('Vacant is now Vacant2.')).toBeVisible();
    await owner.goToEndOfLine(15);
    await keyboard.press('ControlOrMeta+z');
    await expect.poll(() => linesWith(owner, 'Vacant2')).toEqual([]);
    await expect(owner.statusBar).toContainText('0 errors');
    await expect(owner.statusBar).not.toContainText('matches the controller');
    await keyboard.press('ControlOrMeta+Shift+k');
    await expect(owner.statusBar).toContainText('matches the controller');
  });

  await test.step('the tests follow, and their marks go stale with an edit', async () => {
    await owner.command('Run tests');
    await expect(page.getByText('5 passed, 0 failed')).toBeVisible();
    await expect(editor.locator('.line-ran:not(.outdated)').first()).toBeAttached();
    await colleague.type(' ');
    await expect(editor.locator('.line-ran.outdated').first()).toBeAttached();
    await expect(page.getByText('edited since this run')).toBeVisible();
  });

  await test.step("another client's CR LF leaves the editors in step", async () => {
    const cookies = await page.context().cookies();
    const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
    const room = `${new URL(page.url()).pathname.split('/').at(-1)}/main/file-program`;
    const doc = new Y.Doc();
    const provider = new WebsocketProvider(`${server.url.replace('http', 'ws')}/rooms`, room, doc, {
      disableBc: true,
      WebSocketPolyfill: class extends WebSocket {
        constructor(url: string) {
          super(url, { headers: { cookie } });
        }
      } as never,
    });
    try {
      await expect.poll(() => provider.synced).toBe(true);
      const text = doc.getText('text');
      text.insert(0, ';one\r\n;two\r\n');
      await expect.poll(() => text.toString()).toMatch(/^;one\n;two\n;A/);
      await colleague.goToEndOfLine(2);
      await colleague.type('!');
      await expect.poll(() => text.toString()).toMatch(/^;one\n;two!\n;A/);
      await owner.goToEndOfLine(1);
      await expect.poll(() => linesWith(owner, ';two')).toEqual([';two!']);
    } finally {
      provider.destroy();
      doc.destroy();
    }
  });

  await test.step('a test file is completed and checked', async () => {
    await owner.tree.getByRole('button', { name: /^\w+\.test\.yaml/ }).click();
    await expect(editor).toContainText('Vacant: 8');
    await owner.goToEndOfLine(4);
    await owner.type('\n- exp');
    await keyboard.press('Control+Space');
    await expect(page.locator('.suggest-widget:visible')).toContainText('Checks values');
    await keyboard.press('Enter');
    await owner.type('{ Vac');
    await expect(editor.locator('.squiggly-error').first()).toBeAttached();
    await keyboard.press('Control+Space');
    await expect(page.locator('.suggest-widget:visible')).toContainText(/Vacant.*C 1400/);
    await keyboard.press('Enter');
    await owner.type('8 }');
    await expect(editor.locator('.squiggly-error')).toHaveCount(0);
    await expect(editor).toContainText('- expect: { Vacant: 8 }');
  });
});
