import type { Transaction } from '../database/database';
import { Attempts } from './attempts';
import { isRightPassword } from './passwords';

const atAccount = new Attempts('password of', 10);
/** Against one likely password tried at many accounts. A whole office may share an address. */
const fromAddress = new Attempts('password from', 60);

export type PasswordCheck = { id: string; sessionEpoch: number } | 'wrong' | 'too-many-attempts';

export async function checkPassword(
  database: Transaction,
  { email, password, address }: { email: string; password: string; address?: string },
): Promise<PasswordCheck> {
  if (address && !(await fromAddress.mayTry(database, address))) return 'too-many-attempts';
  if (!(await atAccount.mayTry(database, email))) return 'too-many-attempts';

  const user = await database.user.findUnique({ where: { email } });
  if (!(await isRightPassword(password, user?.passwordHash ?? undefined)) || !user) return 'wrong';
  await atAccount.succeeded(database, email);
  if (address) await fromAddress.succeeded(database, address);
  return { id: user.id, sessionEpoch: user.sessionEpoch };
}
