import * as api from '@pcd/api';
import { labelSchema } from '@pcd/model';
import type { z } from 'zod';
import { type Outcome, UsageError } from '../outcome';

interface Options {
  data?: string;
  name?: string;
  organisation?: string;
}

export async function addUser(typed: string, options: Options): Promise<Outcome> {
  const email = checked(api.emailSchema, typed);
  const name = checked(labelSchema, options.name ?? email.replace(/@.*/, '').slice(0, 100));
  const organisation = checked(labelSchema, options.organisation ?? name);
  const settings = api.readSettings(options, process.env);
  if (!api.hasServerData(settings)) {
    process.stderr.write(
      `No server has run in ${settings.dataFolder} yet, so this makes a new database there.\n`,
    );
  }
  const made = await api.withServerDatabase(settings, (database) =>
    api.addUser(database, { email, name, organisation }),
  );
  const text = [
    `${email} is the admin of the new organisation ${organisation}.`,
    `Password:  ${made.password}`,
    `API token: ${made.token}`,
    'Neither can be shown again.',
  ];
  return { ok: true, text: text.join('\n'), json: made };
}

export async function resetPassword(typed: string, options: Options): Promise<Outcome> {
  const email = checked(api.emailSchema, typed);
  const settings = api.readSettings(options, process.env);
  api.requireServerData(settings);
  const password = await api.withServerDatabase(settings, (database) =>
    api.giveNewPassword(database, email),
  );
  const text = `The sessions and API tokens of ${email} have ended.\nNew password: ${password}`;
  return { ok: true, text, json: { password } };
}

function checked(schema: z.ZodType<string>, typed: string): string {
  const { data, error } = schema.safeParse(typed);
  if (data === undefined) throw new UsageError(`"${typed}": ${error?.issues[0]?.message}.`);
  return data;
}
