import { randomBytes } from 'node:crypto';
import { InputError } from '@pcd/model';
import { withdrawCredentials } from '../accounts/access-changes';
import { createToken } from '../accounts/credentials';
import { createOrganisation } from '../accounts/membership';
import { createUser } from '../accounts/new-user';
import { resetPassword } from '../accounts/password-resets';
import { hashPassword } from '../accounts/passwords';
import type { Database } from '../database/database';

export function addUser(
  database: Database,
  { email, name, organisation }: Record<'email' | 'name' | 'organisation', string>,
): Promise<{ password: string; token: string; organisationId: string }> {
  const password = newPassword();
  return database.$transaction(async (transaction) => {
    if (await transaction.user.count({ where: { email } })) {
      throw new InputError(
        `${email} has an account already. "pcd admin reset-password" gives it a new password.`,
      );
    }
    const userId = await createUser(transaction, { email, name, password });
    const organisationId = await createOrganisation(transaction, organisation, userId);
    const { token } = await createToken(transaction, userId, 'pcd admin add-user');
    return { password, token, organisationId };
  });
}

export async function giveNewPassword(database: Database, email: string): Promise<string> {
  const user = await database.user.findUnique({ where: { email } });
  if (!user) throw new InputError(`No account has the address ${email}.`);
  const password = newPassword();
  const hash = await hashPassword(password);
  await withdrawCredentials({ database }, user.id, (inOne) => resetPassword(inOne, user.id, hash));
  return password;
}

function newPassword(): string {
  return randomBytes(12).toString('hex');
}
