import type { IncomingMessage } from 'node:http';
import { Auth, type AuthConfig } from '@auth/core';
import { CredentialsSignin } from '@auth/core/errors';
import { getToken } from 'next-auth/jwt';
import Credentials from 'next-auth/providers/credentials';
import { z } from 'zod';
import type { Database } from '../database/database';
import { log } from '../host/log';
import type { Settings } from '../host/settings';
import { callerAddress } from '../http/origins';
import { checkPassword } from './check-password';
import { type Credential, tokenCredential, userOf } from './credentials';
import { emailSchema, MAX_PASSWORD_LENGTH } from './new-user';
import { accountOf, openIdProvider } from './open-id';

export const SIGN_IN_PATH = '/api/auth';
const SIGN_IN_PAGE = '/sign-in';

const formSchema = z.object({ email: emailSchema, password: z.string().max(MAX_PASSWORD_LENGTH) });
/** A cookie that was made before sessions could be ended has no epoch. */
const cookieSchema = z.object({ sub: z.string(), epoch: z.int32().default(0) });

class TooManyAttempts extends CredentialsSignin {
  override code = 'too-many-attempts';
}

/** The server side of next-auth. It runs here, not in the web app, which has no database. */
export class SignIn {
  private readonly isHttps: boolean;

  constructor(
    private readonly database: Database,
    private readonly secret: string,
    private readonly settings: Settings,
  ) {
    this.isHttps = settings.publicUrl?.protocol === 'https:';
  }

  handle(request: Request, received: IncomingMessage): Promise<Response> {
    return Auth(request, this.configFor(received));
  }

  async credential(request: IncomingMessage): Promise<Credential | undefined> {
    return tokenCredential(request.headers.authorization) ?? this.session(request);
  }

  /** Of whoever the request is from, by a session that has not been ended or a token that holds. */
  async userId(request: IncomingMessage): Promise<string | undefined> {
    return (await userOf(this.database, await this.credential(request)))?.id;
  }

  private async session({ headers }: IncomingMessage): Promise<Credential | undefined> {
    const { data } = cookieSchema.safeParse(
      await getToken({
        req: { headers: { cookie: headers.cookie ?? '' } },
        secret: this.secret,
        secureCookie: this.isHttps,
      }),
    );
    return data && { userId: data.sub, sessionEpoch: data.epoch };
  }

  private configFor(request: IncomingMessage): AuthConfig {
    const { database, settings } = this;
    const { openId } = settings;
    let admitted: { id: string; sessionEpoch: number } | undefined;

    const byPassword = Credentials({
      async authorize(form) {
        const { data } = formSchema.safeParse(form);
        if (!data) return null;
        const address = callerAddress(request, settings);
        const found = await checkPassword(database, { ...data, address });
        if (found === 'too-many-attempts') throw new TooManyAttempts();
        return found === 'wrong' ? null : (admitted = found);
      },
    });
    return {
      secret: this.secret,
      basePath: SIGN_IN_PATH,
      trustHost: true,
      useSecureCookies: this.isHttps,
      session: { strategy: 'jwt' },
      pages: { signIn: SIGN_IN_PAGE, error: SIGN_IN_PAGE },
      providers: openId ? [byPassword, openIdProvider(openId)] : [byPassword],
      callbacks: {
        signIn: async ({ profile }) => {
          if (!openId || !profile) return admitted !== undefined;
          const signedIn = await userOf(database, await this.session(request));
          const found = await accountOf(database, { issuer: openId.issuer, profile }, signedIn);
          if (typeof found === 'string') return `${SIGN_IN_PAGE}?error=${found}`;
          admitted = found;
          return true;
        },
        jwt: ({ token }) => (admitted ? { sub: admitted.id, epoch: admitted.sessionEpoch } : token),
      },
      logger: {
        error(error) {
          if (!(error instanceof CredentialsSignin)) log.warn({ err: error }, 'A sign-in failed');
        },
      },
    };
  }
}
