import type { IncomingMessage } from 'node:http';
import { Auth, type AuthConfig } from '@auth/core';
import { CredentialsSignin } from '@auth/core/errors';
import { getToken } from 'next-auth/jwt';
import Credentials from 'next-auth/providers/credentials';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { z } from 'zod';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { emailSchema, MAX_PASSWORD_LENGTH } from './new-user';
import { isRightPassword } from './passwords';

export const SIGN_IN_PATH = '/api/auth';

const credentialsSchema = z.object({
  email: emailSchema,
  password: z.string().max(MAX_PASSWORD_LENGTH),
});

class TooManyAttempts extends CredentialsSignin {
  override code = 'too-many-attempts';
}

/** The server side of next-auth. It runs here, not in the web app, which has no database. */
export class SignIn {
  private readonly attempts = new RateLimiterMemory({ points: 10, duration: 60 });
  private readonly config: AuthConfig;

  constructor(
    private readonly database: Database,
    private readonly secret: string,
    private readonly isHttps: boolean,
  ) {
    this.config = {
      secret,
      basePath: SIGN_IN_PATH,
      trustHost: true,
      useSecureCookies: isHttps,
      session: { strategy: 'jwt' },
      pages: { signIn: '/sign-in', error: '/sign-in' },
      providers: [Credentials({ authorize: (credentials) => this.authorize(credentials) })],
      logger: {
        error(error) {
          if (!(error instanceof CredentialsSignin)) log.warn(`Sign-in failed: ${error.message}`);
        },
      },
    };
  }

  handle(request: Request): Promise<Response> {
    // Auth() writes its defaults into the object that it is given.
    return Auth(request, { ...this.config });
  }

  async userId({ headers }: IncomingMessage): Promise<string | undefined> {
    const token = await getToken({
      req: { headers: { cookie: headers.cookie ?? '' } },
      secret: this.secret,
      secureCookie: this.isHttps,
    });
    return token?.sub;
  }

  private async authorize(credentials: unknown): Promise<{ id: string } | null> {
    const parsed = credentialsSchema.safeParse(credentials);
    if (!parsed.success) return null;
    const { email, password } = parsed.data;

    await this.attempts.consume(email).catch(() => {
      throw new TooManyAttempts();
    });
    const user = await this.database.user.findUnique({ where: { email } });
    if (!(await isRightPassword(password, user?.passwordHash ?? undefined)) || !user) return null;
    await this.attempts.delete(email);
    return { id: user.id };
  }
}
