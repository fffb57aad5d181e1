import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import { z } from 'zod';
import { isLoopback } from '../http/origins';

export interface Settings {
  host: string;
  port: number;
  dataFolder: string;
  /** Without one, an embedded Postgres runs in the data folder. */
  databaseUrl: string | undefined;
  /** With one, this is one of several nodes. */
  redisUrl: string | undefined;
  /** The address that browsers use, where a reverse proxy stands in front. */
  publicUrl: URL | undefined;
  openId: OpenIdSettings | undefined;
  /** Without one, no metrics are served. */
  metricsToken: string | undefined;
  logLevel: (typeof LOG_LEVELS)[number];
  /** How long a server that is no longer ready still takes new requests. */
  shutdownDelayMs: number;
  /** How long it then waits for those that are under way. */
  shutdownTimeoutMs: number;
  /** Compile the web app as it changes. */
  reload: boolean;
}

export interface OpenIdSettings {
  /** What the button on the sign-in page calls the provider. */
  name: string;
  issuer: string;
  clientId: string;
  clientSecret: string;
}

export interface ServeOptions {
  host?: string;
  port?: number;
  data?: string;
}

const PORT_RULE = 'must be a number from 0 to 65535';
const SECONDS_RULE = 'must be a number of seconds from 0 to 3600';
const LOG_LEVELS = ['error', 'warn', 'info'] as const;

const secondsSchema = z.coerce.number(SECONDS_RULE).min(0, SECONDS_RULE).max(3600, SECONDS_RULE);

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
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: 'must look like redis://:password@host:6379' })
    .optional(),
  PCD_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must look like https://pcd.example.com', abort: true })
    .transform((url) => new URL(url))
    .refine(({ pathname }) => pathname === '/', 'cannot have a path')
    .optional(),
  PCD_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: 'must look like https://login.example.com', abort: true })
    .refine((url) => /^https:/i.test(url) || isLoopback(new URL(url).hostname), 'must use https')
    .optional(),
  PCD_OIDC_CLIENT_ID: z.string().optional(),
  PCD_OIDC_CLIENT_SECRET: z.string().optional(),
  PCD_OIDC_NAME: z.string().default('single sign-on'),
  PCD_METRICS_TOKEN: z
    .string()
    .trim()
    .regex(/^[!-~]{16,}$/, 'must have at least 16 characters, in ASCII and without spaces')
    .optional(),
  PCD_LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, 'must be error, warn or info'))
    .default('warn'),
  PCD_SHUTDOWN_DELAY_SECONDS: secondsSchema.default(0),
  PCD_SHUTDOWN_TIMEOUT_SECONDS: secondsSchema.default(15),
  PCD_RELOAD: z.string().optional(),
});

export function readSettings(options: ServeOptions, environment: NodeJS.ProcessEnv): Settings {
  const given = Object.entries(environment).filter(([, value]) => value);
  const parsed = environmentSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new InputError(`${issue?.path.join('.')} ${issue?.message}.`);
  }
  const { data } = parsed;
  if (data.REDIS_URL && !data.DATABASE_URL)
    throw new InputError('REDIS_URL needs DATABASE_URL, as all nodes share one Postgres.');
  return {
    // An empty host would mean every address.
    host: options.host || '127.0.0.1',
    port: options.port ?? data.PORT,
    dataFolder: options.data ?? data.PCD_DATA,
    databaseUrl: data.DATABASE_URL,
    redisUrl: data.REDIS_URL,
    publicUrl: data.PCD_PUBLIC_URL,
    openId: openIdSettings(data),
    metricsToken: data.PCD_METRICS_TOKEN,
    logLevel: data.PCD_LOG_LEVEL,
    shutdownDelayMs: 1000 * data.PCD_SHUTDOWN_DELAY_SECONDS,
    shutdownTimeoutMs: 1000 * data.PCD_SHUTDOWN_TIMEOUT_SECONDS,
    reload: data.PCD_RELOAD !== undefined,
  };
}

function openIdSettings(given: z.infer<typeof environmentSchema>): OpenIdSettings | undefined {
  const { PCD_OIDC_ISSUER: issuer, PCD_OIDC_NAME: name } = given;
  const { PCD_OIDC_CLIENT_ID: clientId, PCD_OIDC_CLIENT_SECRET: clientSecret } = given;
  if (issuer && clientId && clientSecret) return { name, issuer, clientId, clientSecret };
  if (!issuer && !clientId && !clientSecret) return undefined;
  throw new InputError(
    'PCD_OIDC_ISSUER, PCD_OIDC_CLIENT_ID and PCD_OIDC_CLIENT_SECRET go together: set all or none.',
  );
}
