import { InputError } from '@pcd/model';
import { z } from 'zod';
import { UsageError } from './outcome';

const LONGEST_WAIT_MS = 10 * 60_000;

const refusalSchema = z.object({
  error: z.union([
    z.string(),
    z.object({ message: z.string() }).transform(({ message }) => message),
  ]),
});

/** Speaks to a PCD Studio server, with the token in `PCD_TOKEN`. */
export class ServerClient {
  private readonly origin: string;
  private readonly token = process.env['PCD_TOKEN']?.trim() ?? '';

  constructor(server: string) {
    const url = URL.parse(server);
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw new UsageError(
        'Give --server the address of the server, such as https://studio.example.com.',
      );
    }
    if (!/^[!-~]+$/.test(this.token)) {
      throw new UsageError(
        'Set PCD_TOKEN to an API token. Your account page in PCD Studio makes one.',
      );
    }
    this.origin = url.origin;
  }

  linkTo(projectId: string): string {
    return `${this.origin}/projects/${projectId}`;
  }

  /** Calls a procedure. One with an input is taken for a mutation. */
  async call<T>(path: string, schema: z.ZodType<T>, input?: object): Promise<T> {
    const answerSchema = z.object({ result: z.object({ data: schema }) });
    const bytes = await this.send(
      `/trpc/${path}`,
      input && { type: 'application/json', body: JSON.stringify(input) },
    );
    return this.parsed(answerSchema, bytes).result.data;
  }

  async upload<T>(path: string, schema: z.ZodType<T>, zip: Uint8Array): Promise<T> {
    return this.parsed(
      schema,
      await this.send(path, { type: 'application/zip', body: new Uint8Array(zip) }),
    );
  }

  download(path: string): Promise<Uint8Array> {
    return this.send(path);
  }

  private async send(
    path: string,
    content?: { type: string; body: string | Uint8Array<ArrayBuffer> },
  ): Promise<Uint8Array> {
    let response: Response;
    let bytes: Uint8Array;
    try {
      response = await fetch(this.origin + path, {
        ...(content && { method: 'POST', body: content.body }),
        headers: {
          Authorization: `Bearer ${this.token}`,
          ...(content && { 'Content-Type': content.type }),
        },
        // The token is meant for this server alone.
        redirect: 'manual',
        signal: AbortSignal.timeout(LONGEST_WAIT_MS),
      });
      bytes = new Uint8Array(await response.arrayBuffer());
    } catch (error) {
      const { cause, message } = error as Error;
      throw new InputError(
        `${this.origin} does not answer (${(cause instanceof Error && cause.message) || message}).`,
      );
    }
    if (response.ok) return bytes;
    if (response.status === 401)
      throw new InputError(
        'The server does not know the token in PCD_TOKEN. It may have been revoked.',
      );
    const location = response.headers.get('location');
    if (location)
      throw new InputError(
        `${this.origin} leads on to ${location}. Give that server, if it is yours.`,
      );
    throw new InputError(this.parsed(refusalSchema, bytes, response.status).error);
  }

  private parsed<T>(schema: z.ZodType<T>, bytes: Uint8Array, status = 200): T {
    try {
      return schema.parse(JSON.parse(new TextDecoder().decode(bytes)));
    } catch {
      throw new InputError(
        `${this.origin} does not answer as PCD Studio does (HTTP status ${status}).`,
      );
    }
  }
}

/** Also takes the address of the project's page. */
export function projectIdIn(text: string): string {
  const [, id] = /^(?:.*\/projects\/)?([\w-]{1,64})(?:[?#].*)?$/.exec(text.trim()) ?? [];
  if (!id) throw new UsageError("Give the project's id, which ends the address of its page.");
  return id;
}
