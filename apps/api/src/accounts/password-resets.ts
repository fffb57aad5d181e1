import { InputError } from '@pcd/model';
import type { Transaction } from '../database/database';
import { hashOfSecret, newSecret } from '../host/secrets';
import { forbidden } from './roles';

export const RESET_VALID_FOR_HOURS = 24;

/** Ends every session, and any link with which another password could be chosen. */
export async function setPassword(
  transaction: Transaction,
  userId: string,
  passwordHash: string | null,
): Promise<void> {
  await transaction.user.update({
    where: { id: userId },
    data: { passwordHash, sessionEpoch: { increment: 1 } },
  });
  await transaction.passwordReset.deleteMany({ where: { userId } });
}

/** Whoever had the old password may have made tokens with it, so those go too. */
export async function resetPassword(
  transaction: Transaction,
  userId: string,
  passwordHash: string | null,
): Promise<void> {
  await setPassword(transaction, userId, passwordHash);
  await transaction.apiToken.deleteMany({ where: { userId } });
}

/** An admin could use the link themselves, so it must open nothing that is not theirs already. */
export async function issueResetLink(
  transaction: Transaction,
  { adminId, userId }: { adminId: string; userId: string },
): Promise<string> {
  if (userId === adminId) throw new InputError('Change your own password in your account.');
  // First, as it locks the account, for which an invitation that is being accepted waits too.
  await resetPassword(transaction, userId, null);

  const { name, identity } = await transaction.user.findUniqueOrThrow({ where: { id: userId } });
  const notTheAdmins = { memberships: { none: { userId: adminId, role: 'admin' as const } } };
  const elsewhere = await transaction.membership.count({
    where: { userId, organisation: notTheAdmins },
  });
  const obstacle =
    (elsewhere > 0 && 'also belongs to another organisation') ||
    (identity !== null && 'can sign in through an identity provider');
  if (obstacle) {
    throw forbidden(
      `${name} ${obstacle}, so only the server's operator can reset the password, with "pcd admin reset-password".`,
    );
  }
  const token = newSecret();
  const expiresAt = new Date(Date.now() + RESET_VALID_FOR_HOURS * 3600 * 1000);
  await transaction.passwordReset.create({
    data: { userId, tokenHash: hashOfSecret(token), expiresAt },
  });
  return token;
}
