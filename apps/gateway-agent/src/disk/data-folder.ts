import { accessSync, constants, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onFile, readTextFile, replaceFile } from '@pcd/model/disk';
import { parseSettings } from '@pcd/model/folder';
import type { z } from 'zod';

const OWNER_ONLY = 0o600;

interface Versioned {
  format: number;
}

/** Where a gateway keeps what must outlast its process. The folder is made by the first write. */
export class DataFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  requireWritable(): void {
    onFile(this.path, () => {
      mkdirSync(this.path, { recursive: true });
      accessSync(this.path, constants.W_OK);
    });
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  /** Gives nothing if there is no such file, and throws an `InputError` if it is damaged. */
  read<Content extends Versioned>(name: string, schema: z.ZodType<Content>): Content | undefined {
    const file = this.pathOf(name);
    return existsSync(file) ? parseSettings(readTextFile(file), file, schema) : undefined;
  }

  /** A crash leaves the old content or the new. */
  write<Content extends Versioned>(name: string, content: Content): void {
    replaceFile(this.pathOf(name), `${JSON.stringify(content)}\n`, OWNER_ONLY);
  }

  list(folder: string): string[] {
    const path = this.pathOf(folder);
    return existsSync(path) ? onFile(path, () => readdirSync(path)) : [];
  }

  remove(name: string): void {
    const path = this.pathOf(name);
    onFile(path, () => rmSync(path, { force: true, recursive: true }));
  }
}
