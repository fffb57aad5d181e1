import type { Transaction } from '../database/database';
import { hashOfSecret, newSecret } from '../host/secrets';

/** Lets scanners for leaked secrets tell a token, and tells it from a proxy's own header. */
const TOKEN_PREFIX = 'pcd_';
const NOTE_USE_EVERY_MS = 60_000;

/** What a request shows to prove who it is from. Only the database knows whether it still holds. */
export type Credential = { userId: string; sessionEpoch: number } | { tokenHash: string };

export interface User {
  id: string;
  name: string;
  email: string;
  accessVersion: number;
}

const USER = { id: true, name: true, email: true, accessVersion: true } as const;

export function tokenCredential(authorization: string | undefined): Credential | undefined {
  const [, token] = /^Bearer +(\S+) *$/i.exec(authorization ?? '') ?? [];
  return token?.startsWith(TOKEN_PREFIX) ? { tokenHash: hashOfSecret(token) } : undefined;
}

export async function userOf(
  database: Transaction,
  credential: Credential | undefined,
): Promise<User | undefined> {
  if (!credential) return undefined;
  if ('userId' in credential) {
    const { userId: id, sessionEpoch } = credential;
    const user = await database.user.findUnique({ where: { id, sessionEpoch }, select: USER });
    return user ?? undefined;
  }
  const where = { hash: credential.tokenHash };
  const token = await database.apiToken.findUnique({ where, include: { user: { select: USER } } });
  if (token && Date.now() - Number(token.lastUsedAt) > NOTE_USE_EVERY_MS)
    await database.apiToken.updateMany({ where, data: { lastUsedAt: new Date() } });
  return token?.user;
}

export async function createToken(
  database: Transaction,
  userId: string,
  name: string,
): Promise<{ tokenId: string; token: string }> {
  const token = `${TOKEN_PREFIX}${newSecret()}`;
  const { id } = await database.apiToken.create({
    data: { userId, name, hash: hashOfSecret(token) },
  });
  return { tokenId: id, token };
}
