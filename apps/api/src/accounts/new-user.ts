import { labelSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import { hashPassword } from './passwords';

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .pipe(z.email({ pattern: z.regexes.html5Email, error: 'Enter a valid e-mail address' }));

export const MAX_PASSWORD_LENGTH = 200;

export const passwordSchema = z
  .string()
  .min(8, 'Use at least 8 characters for the password')
  .max(MAX_PASSWORD_LENGTH, `Use at most ${MAX_PASSWORD_LENGTH} characters for the password`);

export const newUserSchema = z.object({
  name: labelSchema,
  email: emailSchema,
  password: passwordSchema,
});

export async function createUser(
  transaction: Transaction,
  { name, email, password }: z.infer<typeof newUserSchema>,
): Promise<string> {
  const [user] = await transaction.user.createManyAndReturn({
    data: [{ name, email, passwordHash: await hashPassword(password) }],
    skipDuplicates: true,
  });
  if (user) return user.id;
  throw new TRPCError({
    code: 'CONFLICT',
    message: 'This e-mail address has an account already. Sign in with it.',
  });
}

export async function needsSetUp(database: Transaction): Promise<boolean> {
  return (await database.user.findFirst({ select: { id: true } })) === null;
}
