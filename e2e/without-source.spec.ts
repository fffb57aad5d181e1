import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packBackup } from '@pcd/model/backup';
import { importPg5 } from '@pcd/pg5/project';
import { expect } from '@playwright/test';
import { TestUser } from '../apps/api/test/test-user';
import { mapText } from '../packages/pg5/test/map-text';
import { test } from './fixtures';

const AGENT = 'bin/pcd-gateway.js';
const PROGRAM = 'COB 0\n0\nADD R 500\nK 1\nR 501\nECOB\n';
const MAP = mapText('Boiler', [
  'Flow.Wanted R   500           2#',
  'Flow.Actual R   501           2#',
]);

test('a plant is watched and backed up by name from its map alone', async ({
  server,
  newEngineer,
}) => {
  const user = await TestUser.owner(server.url);
  const organisationId = await user.organisationId();
  writeFileSync(join(server.data, 'Boiler.src'), PROGRAM);
  const quiet = { execArgv: [], silent: true };
  const sim = fork(
    'bin/pcd.js',
    [
      'sim',
      join(server.data, 'Boiler.src'),
      '--listen',
      '127.0.0.1:0',
      '--station',
      '10',
      '--json',
    ],
    quiet,
  );
  const { target } = JSON.parse(String(await once(sim.stdout!, 'data')));
  const { gatewayId, code } = await user.api.gateways.add.mutate({
    organisationId,
    name: 'School',
  });
  const data = ['--data', join(server.data, 'site')];
  await promisify(execFile)(process.execPath, [
    AGENT,
    'pair',
    '--server',
    server.url,
    code,
    ...data,
  ]);
  writeFileSync(
    join(server.data, 'site', 'settings.yaml'),
    JSON.stringify({ controllers: [{ target, write: true }] }),
  );
  const agent = fork(AGENT, data, quiet);

  try {
    const owner = await newEngineer('Engineer 1');
    const { page } = owner;
    const { stored } = await importPg5([{ path: 'Boiler.map', bytes: Buffer.from(MAP) }]);
    const zip = Buffer.from(await packBackup(stored)).toString('base64');
    const { projectId } = await user.api.backups.restoreProject.mutate({ organisationId, zip });
    await owner.openAs(user.headers.cookie, `${server.url}/projects/${projectId}`);
    await expect(page.getByRole('button', { name: 'Download', exact: true })).toBeDisabled();

    const device = { projectId, deviceId: stored.project.devices[0]!.id };
    await user.api.onlineSettings.set.mutate({
      ...device,
      settings: { mode: 'target', gatewayId, target },
    });
    await expect(page.getByRole('banner')).toContainText('Real plant');
    await owner.click('Go online');
    await expect(owner.statusBar).toContainText('The names are not confirmed');
    await owner.chooseFromMenu('Boiler', 'New watch window');
    const field = page.getByRole('combobox', { name: 'Add a symbol' });
    await field.fill('Flow.*');
    await field.press('Enter');
    await owner.click('Identify the program');
    await expect(page.getByRole('dialog')).toContainText(
      /linked 01\/03\/24.*only as right as the map/,
    );
    await owner.click('Use these names');

    const value = (name: string) =>
      page
        .getByRole('table', { name: 'Watched values' })
        .getByRole('row')
        .filter({ hasText: name })
        .getByTitle('Write a new value');
    await expect(value('Flow.Actual')).toHaveText('1');
    await value('Flow.Wanted').click();
    await expect(page.locator('input:focus')).toBeVisible();
    await page.keyboard.type('54\n');
    await owner.click('Send to the plant');
    await expect(value('Flow.Actual')).toHaveText('55');
    await owner.expectAccessible();

    await owner.command('Data transfer');
    await owner.submit({ Ranges: '*' }, 'Read');
    await expect(page.getByLabel('Value of R 500')).toHaveValue('54');
    const saving = page.waitForEvent('download');
    await owner.click('Save');
    expect(readFileSync(await (await saving).path(), 'utf8')).toContain(
      'R 500 = 54 ; symbol=Flow.Wanted',
    );

    // As if it had been saved while another build had that name elsewhere.
    const choosing = page.waitForEvent('filechooser');
    await owner.click('Open');
    const buffer = Buffer.from('R 7 = 70 ; symbol=Flow.Wanted\n');
    await (await choosing).setFiles({ name: 'Old.txt', mimeType: 'text/plain', buffer });
    await expect(page.getByLabel('Value of R 7')).toBeVisible();
    await owner.click('Restore');
    await owner.click('Send to the plant');
    await expect(page.getByText('0 of 1 value differed')).toBeVisible();
    const values = await user.api.configurator.readValues.mutate({ ...device, ranges: 'R7 R500' });
    expect(values.map((each) => each.value)).toEqual([0, 70]);

    // The map of a later build is taken in through the symbol table.
    const later = mapText('Boiler', [
      '__LAST_TIMER__  31            1#',
      'Flow.Actual R   7             2#',
    ]);
    const choosingMap = page.waitForEvent('filechooser');
    await owner.command('Import symbols');
    await (
      await choosingMap
    ).setFiles({ name: 'Boiler.map', mimeType: 'text/plain', buffer: Buffer.from(later) });
    await expect(page.getByRole('dialog')).toContainText('Flow.Actual');
    await expect(page.getByRole('dialog')).not.toContainText('__LAST_TIMER__');
  } finally {
    for (const child of [agent, sim]) child.kill();
  }
});
