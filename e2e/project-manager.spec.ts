import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './fixtures';
import { SymbolGrid } from './symbol-grid';

test('two engineers shape a project: devices, files, options, the bin and a backup', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = owner;
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);

  await test.step('a new device, and a common file that is linked into it', async () => {
    await owner.chooseFromMenu('the project', 'New device');
    await owner.submit({ Name: 'parking' }, 'Create device');
    await expect(page.getByText('The name parking is taken.')).toBeVisible();
    await owner.submit({ Name: 'Barrier' }, 'Create device');
    await expect(colleague.tree).toContainText('Barrier');
    await owner.goToEndOfLine(5);
    await owner.type('CPB Lift');
    await expect(owner.statusBar).toContainText('1 error');
    await expect(owner.saveState).toHaveText('Saved');
    await colleague.command('Rebuild all devices');
    await expect(colleague.page.getByRole('table', { name: 'Messages' })).toContainText(
      'Barrier: Main.src, line 5',
    );
    await colleague.page.getByRole('tab', { name: 'Symbols' }).click();

    await owner.chooseFromMenu('the project', 'New common file');
    await owner.submit({ Name: 'Motor' }, 'Create file');
    await owner.editor.click();
    await page.keyboard.insertText('Lift PEQU PB\nPB Lift\nSET O 40\nEPB\n');
    await owner.chooseFromMenu('Motor.src', 'Rename and properties');
    await page.getByLabel('Linked into Barrier').check();
    await owner.click('Apply');
    await expect(owner.statusBar).toContainText('0 errors');
    await owner.command('Rebuild all devices');
    await expect(page.getByText(/Build of (Parking|Barrier) succeeded/)).toHaveCount(2);
  });

  await test.step("build options change for both, and undo is one's own", async () => {
    for (const { tree } of [owner, colleague])
      await tree.getByRole('button', { name: 'Build options' }).first().click();
    await page.getByLabel('Counters').fill('9..1');
    await page.keyboard.press('Enter');
    await expect(page.getByText('The first address must not lie after the last.')).toBeVisible();
    await page.getByLabel('Counters').fill('100..199');
    await page.keyboard.press('Enter');
    await expect(colleague.page.getByLabel('Counters')).toHaveValue('100..199');
    await expect(new SymbolGrid(colleague.page).cell('FreeSpaces', 'Actual')).toHaveText('C 100');
    await colleague.page.getByLabel('Time base').fill('10');
    await colleague.page.keyboard.press('Enter');
    await expect(page.getByLabel('Time base')).toHaveValue('10');
    await owner.expectAccessible();
    await page.keyboard.press('ControlOrMeta+z');
    await expect(colleague.page.getByLabel('Counters')).toHaveValue('');
    await expect(page.getByLabel('Time base')).toHaveValue('10');
  });

  await test.step('a read-only file cannot be typed in', async () => {
    await owner.chooseFromMenu('Parking.src', 'Rename and properties');
    await page.getByRole('checkbox', { name: 'Read-only' }).check();
    await owner.submit({ Name: 'Spaces' }, 'Apply');
    await colleague.click('Spaces.src');
    await colleague.goToEndOfLine(1);
    await colleague.type('!');
    await expect(colleague.page.getByText('This is marked read-only').first()).toBeVisible();
    await expect(colleague.editor).not.toContainText('none!');
  });

  await test.step('a file is moved, deleted under a colleague, and restored', async () => {
    await owner.chooseFromMenu('Main.src', 'Move to');
    await page.getByLabel('To', { exact: true }).selectOption('Parking');
    await owner.click('Move');
    await expect(page.getByRole('dialog')).toBeHidden();
    await colleague.click('Main.src');
    await expect(colleague.editor).toContainText('CPB Lift');
    await expect(colleague.statusBar).not.toContainText('0 errors');

    await owner.chooseFromMenu('Main.src', 'Delete');
    await expect(colleague.page.getByRole('button', { name: 'Close Main.src' })).toBeHidden();
    await expect(colleague.statusBar).toContainText('0 errors');
    await colleague.click('Bin');
    await colleague.click('Restore Main.src');
    await expect(owner.tree.getByRole('button', { name: 'Main.src', exact: true })).toBeVisible();
  });

  await test.step('a copy beside its original gets a number, and stays out of the build', async () => {
    await owner.chooseFromMenu('Main.src', 'Copy to');
    await owner.click('Copy');
    await expect(page.getByText('Main.src is taken, so this one is Main 2.src.')).toBeVisible();
    await expect(colleague.tree).toContainText(/Main 2\.src\s*unlinked/);
    await colleague.chooseFromMenu('Main 2.src', 'Link into the build');
    await expect(owner.tree).not.toContainText('unlinked');
  });

  await test.step('a backup comes back as a project, from which a device is copied', async () => {
    const saving = page.waitForEvent('download');
    await owner.chooseFromMenu('the project', 'Back up the project');
    const backup = await saving;
    expect(backup.suggestedFilename()).toMatch(/^Parking_\d{8}_\d{4}\.zip$/);

    await page.getByRole('link', { name: 'Projects' }).click();
    await page.getByLabel('Search projects').fill('boiler');
    await expect(page.getByText('No project matches that.')).toBeVisible();
    await page.getByLabel('Search projects').fill('PARK');
    await expect(page.getByRole('link', { name: /^Parking/ })).toBeVisible();
    const choosing = page.waitForEvent('filechooser');
    await owner.click('Restore a backup');
    await (await choosing).setFiles(await backup.path());
    await expect(page.getByRole('heading', { name: 'Parking 2' })).toBeVisible();
    await expect(page.getByText('Parking is taken, so this one is Parking 2.')).toBeVisible();
    await expect(owner.tree).toContainText(/Spaces\.src.*Barrier.*Motor\.src/);

    await colleague.chooseFromMenu('the project', 'Copy a device from another project');
    await colleague.page.getByLabel('Device', { exact: true }).selectOption('Barrier (PCD3.M5540)');
    await colleague.click('Copy');
    await expect(colleague.tree).toContainText('Barrier 2');
    await expect(colleague.page.getByText('so this one is Barrier 2.')).toBeVisible();
  });
});

test('reports, search and tests lead to their places in the files', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const { page } = owner;
  const cursorLine = owner.editor.locator('.active-line-number');
  await owner.setUpServer(server.url);
  await owner.openParking();

  await owner.command('Cross-reference');
  await page.getByLabel('Symbol or address').fill('o32');
  const uses = page.getByRole('table', { name: 'Cross-reference' }).locator('tbody tr');
  await expect(uses).toHaveText([/O 32FullLampWrittenOUT in COB 0/]);
  await owner.expectAccessible();
  await uses.getByRole('button').click();
  await expect(cursorLine).toHaveText('34');

  await owner.click('Reports');
  await owner.click('All Publics');
  await expect(page.getByText('No symbols here yet.')).toBeVisible();

  await owner.command('Block calls');
  await expect(page.getByRole('table', { name: 'Block calls' })).toContainText(/COB 0.*XOB 16/);
  await owner.command('Map');
  await expect(owner.editor).toContainText('Build id register');
  await owner.click('Close Map');
  await owner.command('Listing');
  await expect(owner.editor).toContainText('C 1400');

  await test.step('editors stand side by side, and are there again after a reload', async () => {
    const left = page.getByRole('region', { name: 'Editor', exact: true });
    const right = page.getByRole('region', { name: 'Second editor' });
    await owner.click('Parking.src');
    await owner.click('Split the editor');
    await expect(right.getByRole('textbox')).toBeFocused();
    await owner.type(';Both sides');
    await page.keyboard.press('ControlOrMeta+Home');
    await owner.goToEndOfLine(1);
    await expect(owner.editor).toContainText(';Both sides');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(right).not.toContainText('sides');

    await left.getByTitle('Parking: Listing').dragTo(right.getByRole('navigation'));
    await expect(owner.saveState).toHaveText('Saved');
    await page.reload();
    await expect(left.getByRole('navigation')).toHaveText('Parking.srcCross-referenceBlock calls');
    await owner.goToEndOfLine(1);
    await expect(right).toContainText('C 1400');
    await owner.expectAccessible();
    await right.getByRole('button', { name: 'Close Listing' }).click();
    await right.getByRole('button', { name: 'Close Parking.src' }).click();
    await expect(right).toBeHidden();
  });

  await owner.command('ninth');
  await page.getByRole('table', { name: 'Matches' }).getByRole('button').first().click();
  await expect(cursorLine).toHaveText('28');

  await owner.goToEndOfLine(14);
  await owner.type('+1');
  await owner.command('Run tests');
  await expect(page.getByText('2 passed, 3 failed')).toBeVisible();
  await expect(owner.editor.getByTitle('The tests ran this line').first()).toBeAttached();
  await owner.expectAccessible();
  await page.getByRole('table', { name: 'Tests' }).getByRole('button').first().click();
  await expect(cursorLine).toHaveText('5');
  await expect(owner.editor.locator('.squiggly-error').first()).toBeVisible();
});

test('documents, includes, tools and the project itself are shared live', async ({
  server,
  newEngineer,
}) => {
  const owner = await newEngineer('Engineer 1');
  const colleague = await newEngineer('Engineer 2');
  const { page } = owner;
  await owner.setUpServer(server.url);
  await owner.openParking();
  await owner.invite(colleague);

  await test.step('a document is attached, renamed and fetched, and another dropped', async () => {
    const buffer = Buffer.from([0, 255, 13, 10]);
    const choosing = page.waitForEvent('filechooser');
    await owner.chooseFromMenu('Parking', 'Attach documents');
    await (await choosing).setFiles({ name: 'Plan.pdf', mimeType: 'application/pdf', buffer });
    await colleague.chooseFromMenu('Plan.pdf', 'Rename and describe');
    await colleague.submit({ Name: 'Lüftung.pdf', Description: 'As built' }, 'Apply');
    const saving = page.waitForEvent('download');
    await owner.tree.getByTitle('Lüftung.pdf: As built').click();
    expect(readFileSync(await (await saving).path())).toEqual(buffer);

    const dataTransfer = await page.evaluateHandle(() => {
      const dragged = new DataTransfer();
      dragged.items.add(new File(['<h1>'], 'Notes.html'));
      return dragged;
    });
    await owner.tree.getByText('Project documents').dispatchEvent('drop', { dataTransfer });
    await expect(colleague.tree).toContainText(/Project documents.*Notes\.html/);
    await colleague.chooseFromMenu('Notes.html', 'Delete');
    await owner.click('Bin');
    await owner.click('Restore Notes.html');
    await expect(colleague.tree).toContainText('Notes.html');
  });

  await test.step('a rename offers to mend the lines that name the file', async () => {
    await owner.chooseFromMenu('the project', 'New common file');
    await owner.submit({ Name: 'Plant.inc' }, 'Create file');
    await owner.editor.click();
    const symbols = Array.from({ length: 700 }, (_, n) => `Spare${n} EQU R ${n}\n`);
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), symbols.join(''));
    await page.keyboard.press('ControlOrMeta+v');
    await colleague.goToEndOfLine(1);
    await colleague.page.keyboard.insertText('\n$INCLUDE "../Plant.inc"');
    await expect(colleague.saveState).toHaveText('Saved');
    await owner.chooseFromMenu('Plant.inc', 'Rename and properties');
    await owner.submit({ Name: 'Site' }, 'Apply');
    await owner.click('Mend');
    await expect(colleague.editor).toContainText('"../Site.inc"');
  });

  await test.step('the data list has every row, sorts, filters and leads to the uses', async () => {
    const rows = page.getByRole('table', { name: 'Data list' }).locator('tbody').getByRole('row');
    await owner.command('Data list');
    await page.getByLabel('Type', { exact: true }).selectOption('R');
    await rows.first().hover();
    await page.mouse.wheel(0, 100_000);
    await expect(rows.last()).toContainText('FreeCopy');
    expect(await rows.count()).toBeLessThan(60);
    for (const direction of ['ascending', 'descending']) {
      await owner.click('Address');
      await expect(page.locator(`[aria-sort=${direction}]`)).toHaveText('Address');
    }
    await expect(rows.last()).toContainText('Spare0');

    await page.getByLabel('Type', { exact: true }).selectOption('All types');
    await page.getByLabel('Symbol, address or comment').fill('o32');
    await expect(rows).toHaveText([/FullLampO 32local1 use Written/]);
    await owner.expectAccessible();
    await owner.click('1 use');
    await page.getByRole('table', { name: 'Uses' }).getByRole('button').click();
    await expect(owner.editor.locator('.active-line-number')).toHaveText('35');
  });

  await test.step('only the chosen parts of the documentation are printed', async () => {
    await owner.chooseFromMenu('Parking', 'Print documentation');
    await page.getByRole('checkbox', { name: 'Symbols' }).uncheck();
    await page.emulateMedia({ media: 'print' });
    await expect(page.getByRole('heading')).toHaveText([
      ...['Parking', 'Contents', '1Build options', '2Parking.src', '3Site.inc'],
      ...['4Block calls', '5Cross-reference'],
    ]);
    await page.emulateMedia({ media: null });
  });

  await test.step("a link in the Tools menu gets the project's new name", async () => {
    await owner.chooseFromMenu('the project', 'Project properties');
    await page.getByRole('checkbox', { name: 'Read-only' }).check();
    await owner.submit({ Name: 'North & South' }, 'Apply');
    await expect(colleague.page.getByRole('heading', { name: 'North & South' })).toBeVisible();

    await owner.click('Tools');
    await page.getByRole('menuitem', { name: 'Customise' }).click();
    await owner.submit({ Name: 'Wiki', Address: 'file:///C:/wiki' }, 'Add link');
    await expect(page.getByText('must start with http')).toBeVisible();
    await owner.submit({ Address: `${server.url}/api/health?q={project}/{device}` }, 'Add link');
    await expect(page.getByRole('button', { name: 'Remove Wiki' })).toBeVisible();
    await owner.click('Close');
    await colleague.click('Tools');
    const opening = colleague.page.context().waitForEvent('page');
    await colleague.page.getByRole('menuitem', { name: 'Wiki' }).click();
    await expect(await opening).toHaveURL(/q=North%20%26%20South\/Parking$/);
  });

  await test.step('a read-only project is freed, deleted under a colleague, and restored', async () => {
    await colleague.goToEndOfLine(1);
    await colleague.type('!');
    await expect(colleague.page.getByText('This is marked read-only').first()).toBeVisible();
    await owner.chooseFromMenu('the project', 'Project properties');
    await page.getByRole('checkbox', { name: 'Read-only' }).uncheck();
    await owner.click('Apply');

    await owner.chooseFromMenu('the project', 'Delete the project');
    await owner.click('Delete the project');
    await expect(colleague.page.getByText('North & South has been deleted')).toBeVisible();
    await page.getByText('Bin: 1 project').click();
    await owner.click('Restore North & South');
    await page.getByRole('link', { name: 'North & South' }).click();
    await expect(owner.tree).toContainText('Lüftung.pdf');
  });
});
