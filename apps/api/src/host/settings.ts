import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import { z } from 'zod';

export interface Settings {
  host: string;
  port: number;
  dataFolder: string;
  /** Without one, an embedded Postgres runs in the data folder. */
  databaseUrl: string | undefined;
  /** The address that browsers use, where a reverse proxy stands in front. */
  publicUrl: URL | undefined;
  /** Compile the web app as it changes. */
  reload: boolean;
}

export interface ServeOptions {
  host?: string;
  port?: number;
  data?: string;
}

const PORT_RULE = 'must be a number from 0 to 65535';

const environmentSchema = z.object({
  PORT: z.coerce
    .number(PORT_RULE)
    .int(PORT_RULE)
    .min(0, PORT_RULE)
    .max(65535, PORT_RULE)
    .default(3000),
  PCD_DATA: z.string().default(() => join(homedir(), '.pcd-studio')),
  DATABASE_URL: z
    .url({
      protocol: /^postgres(ql)?$/,
      error: 'must look like postgres://user:password@host/name',
    })
    .optional(),
  PCD_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must look like https://pcd.example.com', abort: true })
    .transform((url) => new URL(url))
    .refine(({ pathname }) => pathname === '/', 'cannot have a path')
    .optional(),
  PCD_RELOAD: z.string().optional(),
});

export function readSettings(options: ServeOptions, environment: NodeJS.ProcessEnv): Settings {
  const given = Object.entries(environment).filter(([, value]) => value);
  const parsed = environmentSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new InputError(`${issue?.path.join('.')} ${issue?.message}.`);
  }
  const { PORT, PCD_DATA, DATABASE_URL, PCD_PUBLIC_URL, PCD_RELOAD } = parsed.data;
  return {
    // An empty host would mean every address.
    host: options.host || '127.0.0.1',
    port: options.port ?? PORT,
    dataFolder: options.data ?? PCD_DATA,
    databaseUrl: DATABASE_URL,
    publicUrl: PCD_PUBLIC_URL,
    reload: PCD_RELOAD !== undefined,
  };
}
