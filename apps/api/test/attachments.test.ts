import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { MAX_ATTACHMENT_BYTES } from '@pcd/model';
import { addAttachment, moveToBin, readTree } from '@pcd/model/documents';
import { expect, it } from 'vitest';
import { startTestSite } from './test-site';

const { server, owner, sql } = await startTestSite();
const organisationId = await owner.organisationId();

/** Longer than two of the parts in which it is stored. */
const PLAN = Buffer.from(Array.from({ length: 1_200_001 }, (_, n) => n % 251));

function call(path: string, body?: Uint8Array) {
  const method = body ? 'POST' : 'GET';
  return fetch(`${server.url}/api/${path}`, { method, body, headers: owner.headers });
}

async function attach(projectId: string, deviceId: string | null, name: string, bytes: Buffer) {
  const content = await (await call(`projects/${projectId}/attachments`, bytes)).json();
  const { doc, saved } = await owner.edit(projectId, 'tree');
  addAttachment(doc, { id: name.replace(/\W/g, ''), deviceId, name, ...content });
  await saved();
  return { ...content, doc, saved };
}

/** Each as `device/name`, with a mark if its content is that of the plan. */
async function attachedTo(projectId: string) {
  const { devices, attachments } = readTree((await owner.edit(projectId, 'tree')).doc);
  const described = attachments.map(async ({ deviceId, name, hash }) => {
    const response = await call(`projects/${projectId}/attachments?hash=${hash}`);
    const isPlan = PLAN.equals(new Uint8Array(await response.arrayBuffer()));
    const device = devices.find(({ id }) => id === deviceId)?.name ?? '';
    return `${device}/${name}${isPlan ? ' = plan' : ''}`;
  });
  return Promise.all(described);
}

it('serves a content only as a file to save, and only within its project', async () => {
  const [{ projectId }, other] = [await owner.openParking(), await owner.openParking()];
  const { hash } = await attach(projectId, null, 'Page.html', Buffer.from('<script></script>'));
  const query = new URLSearchParams({ hash, name: 'Lüfter\'s "plan"\r\n.html' });
  const { headers } = await call(`projects/${projectId}/attachments?${query}`);
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': "attachment; filename*=UTF-8''L%C3%BCfter%27s%20_plan___.html",
    'content-security-policy': "default-src 'none'; sandbox",
    'x-content-type-options': 'nosniff',
  });
  expect((await call(`projects/${other.projectId}/attachments?${query}`)).status).toBe(404);
});

it('takes attachments along in backups and copies, but not those in the bin', async () => {
  const from = await owner.openParking();
  await attach(from.projectId, 'parking', 'Plan.pdf', PLAN);
  await attach(from.projectId, null, 'Empty.txt', Buffer.alloc(0));
  const { doc, saved } = await attach(from.projectId, 'parking', 'Old.pdf', PLAN);
  moveToBin(doc, 'attachments', 'Oldpdf', new Date());
  await saved();
  async function restored(query: string) {
    const zip = await (await call(`projects/${from.projectId}/backup?${query}`)).arrayBuffer();
    const reply = await call(`organisations/${organisationId}/restore`, new Uint8Array(zip));
    return attachedTo((await reply.json()).projectId);
  }
  expect(await restored('')).toEqual(['/Empty.txt', 'Parking/Plan.pdf = plan']);
  expect(await restored('deviceId=parking')).toEqual(['Parking/Plan.pdf = plan']);
  expect(await restored('withAttachments=false')).toEqual([]);

  const { zip } = await owner.api.backups.make.mutate({ projectId: from.projectId });
  const [copied, added] = [await owner.openParking(), await owner.openParking()];
  await owner.api.content.copyDevice.mutate({ ...copied, from });
  await owner.api.backups.restoreDevices.mutate({ ...added, zip });
  for (const { projectId } of [copied, added])
    expect(await attachedTo(projectId)).toEqual(['Parking 2/Plan.pdf = plan']);
});

it('refuses a document that is too large before it has been sent', async () => {
  const { projectId } = await owner.openParking();
  const headers = { ...owner.headers, 'content-length': MAX_ATTACHMENT_BYTES + 1 };
  const upload = request(`${server.url}/api/projects/${projectId}/attachments`, {
    method: 'POST',
    headers,
  });
  upload.flushHeaders();
  const reply = await new Promise((resolve) => upload.on('response', (to) => resolve(text(to))));
  upload.destroy();
  expect(reply).toContain('at most 64 MB');
});

it('refuses more than a project or a backup may hold', async () => {
  const { projectId } = await owner.openParking();
  const { doc, saved, hash } = await attach(projectId, null, 'Plan.pdf', PLAN);
  await sql.query('UPDATE "AttachmentPart" SET size = 2 ^ 30 WHERE "projectId" = $1', [projectId]);
  const refusal = await call(`projects/${projectId}/attachments`, Buffer.from('more'));
  expect(await refusal.text()).toContain('at most 2 GB');

  addAttachment(doc, { id: 'large', deviceId: null, name: 'Large', hash, size: 2 ** 28 });
  await saved();
  await expect(owner.api.backups.make.mutate({ projectId })).rejects.toThrow('at most 200 MB');
});
