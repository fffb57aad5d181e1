import { InputError } from '@pcd/model';
import { newSetUpCode, plainCode } from '../accounts/set-up-code';
import type { Database } from '../database/database';
import { hashOfSecret, newSecret } from '../host/secrets';
import type { Services } from '../services';

const CODE_VALID_FOR_HOURS = 24;
const NEXT_PAIRING = { codeHash: null, codeExpiresAt: null, pairing: { increment: 1 } };

export interface PairingCode {
  code: string;
  validForHours: number;
}

/** It replaces any earlier code. A key in use holds until the code is redeemed. */
export async function issueCode(database: Database, id: string): Promise<PairingCode> {
  const code = newSetUpCode();
  const codeExpiresAt = new Date(Date.now() + CODE_VALID_FOR_HOURS * 3600_000);
  await database.siteGateway.update({
    where: { id },
    data: { codeHash: hashOfSecret(plainCode(code)), codeExpiresAt },
  });
  return { code, validForHours: CODE_VALID_FOR_HOURS };
}

export async function redeemCode(
  { database, gateways }: Services,
  code: string,
): Promise<{ key: string; name: string }> {
  const key = newSecret();
  const { id, name, pairing } = await database.$transaction(async (transaction) => {
    // Of two who bring the same code, only one changes the row.
    const [paired] = await transaction.siteGateway.updateManyAndReturn({
      where: { codeHash: hashOfSecret(plainCode(code)), codeExpiresAt: { gt: new Date() } },
      data: NEXT_PAIRING,
    });
    if (!paired)
      throw new InputError('This code is wrong, has been used or has expired. Ask for a new one.');
    await transaction.gatewayKey.deleteMany({ where: { gatewayId: paired.id } });
    await transaction.gatewayKey.create({
      data: { gatewayId: paired.id, hash: hashOfSecret(key) },
    });
    return paired;
  });
  gateways.refuse(id, 'It was paired again, with another key.', pairing);
  return { key, name };
}

/** Gives the gateway that has this key. Whoever shows a key no longer needs older ones. */
export async function admitKey(
  database: Database,
  key: string,
): Promise<{ id: string; pairing: number } | undefined> {
  // One statement, or a key that is being revoked could pass for one of the next pairing.
  const [found] = await database.$queryRaw<{ id: string; pairing: number; keyId: number }[]>`
    SELECT gateway.id, pairing, key.id AS "keyId"
    FROM "GatewayKey" key JOIN "SiteGateway" gateway ON gateway.id = key."gatewayId"
    WHERE hash = ${hashOfSecret(key)}`;
  if (!found) return undefined;
  await database.gatewayKey.deleteMany({ where: { gatewayId: found.id, id: { lt: found.keyId } } });
  return found;
}

/** Both keys hold until the gateway has stored the new one, so a line that drops locks nobody out. */
export async function rotateKey(
  { database, gateways }: Services,
  gatewayId: string,
): Promise<void> {
  const gateway = gateways.get(gatewayId);
  gateway.requireConnected();
  const key = newSecret();
  await database.gatewayKey.create({ data: { gatewayId, hash: hashOfSecret(key) } });
  await gateway.request({ type: 'useKey', key });
  await admitKey(database, key);
}

export async function revokeKeys({ database, gateways }: Services, id: string): Promise<void> {
  const { pairing } = await database.siteGateway.update({
    where: { id },
    data: { ...NEXT_PAIRING, keys: { deleteMany: {} } },
  });
  gateways.refuse(id, 'Its key was revoked.', pairing);
}
