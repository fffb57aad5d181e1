import { readFileSync, renameSync } from 'node:fs';
import { idSchema } from '@pcd/model';
import { replaceFile } from '@pcd/model/disk';
import { decodeImage, encodeImage, type Image } from '@pcd/runtime';
import { z } from 'zod';
import type { DataFolder } from '../disk/data-folder';
import type { FlashFiles } from './flash';
import { type Retained, retainedSchema } from './retained';

const FOLDER = 'virtual';
const RETAINED = 'retained.json';
const FLASH = 'flash';
const OWNER = 'owner.json';

const ownerSchema = z.object({ format: z.literal(1), owner: idSchema });

export interface SavedPcd {
  image: Image;
  retained: Retained;
}

/** Each virtual PCD has a folder with its image and its retained data, which names that image. */
export class PcdStore {
  readonly #folder: DataFolder;

  constructor(folder: DataFolder) {
    this.#folder = folder;
  }

  ids(): string[] {
    return this.#folder.list(FOLDER).filter((name) => idSchema.safeParse(name).success);
  }

  read(id: string): SavedPcd | undefined {
    const retained = this.#folder.read(`${FOLDER}/${id}/${RETAINED}`, retainedSchema);
    if (!retained) return undefined;
    const file = this.#folder.pathOf(`${FOLDER}/${id}/${retained.buildId}.image`);
    return { image: decodeImage(readFileSync(file)), retained };
  }

  /** A PCD whose owner cannot be read runs all the same, in nobody's share. */
  ownerOf(id: string): string | undefined {
    try {
      return this.#folder.read(`${FOLDER}/${id}/${OWNER}`, ownerSchema)?.owner;
    } catch {
      return undefined;
    }
  }

  /** In this order, a crash leaves the old program with its data, or the new with its own. */
  write(id: string, { image, retained }: SavedPcd, owner?: string): void {
    const own = `${FOLDER}/${id}`;
    const imageName = `${image.buildId}.image`;
    const before = this.#folder.list(own);
    if (!before.includes(imageName))
      replaceFile(this.#folder.pathOf(`${own}/${imageName}`), encodeImage(image));
    this.#folder.write(`${own}/${RETAINED}`, retained);
    if (owner && !before.includes(OWNER))
      this.#folder.write(`${own}/${OWNER}`, { format: 1, owner });
    for (const name of before)
      if (![imageName, RETAINED, FLASH, OWNER].includes(name))
        this.#folder.remove(`${own}/${name}`);
  }

  flashFiles(id: string): FlashFiles {
    const own = `${FOLDER}/${id}/${FLASH}`;
    const keys = (): string[] => this.#folder.list(own);
    const pathOf = (name: string): string => this.#folder.pathOf(`${own}/${name}`);
    return {
      keys,
      get: (name) => (keys().includes(name) ? readFileSync(pathOf(name)) : undefined),
      set: (name, bytes) => replaceFile(pathOf(name), bytes),
      delete: (name) => this.#folder.remove(`${own}/${name}`),
    };
  }

  /** Keeps files that cannot be read from being overwritten. Gives their new place. */
  setAside(id: string): string {
    const path = this.#folder.pathOf(`${FOLDER}/${id}`);
    const aside = `${path}.unreadable-${Date.now()}`;
    renameSync(path, aside);
    return aside;
  }

  remove(id: string): void {
    this.#folder.remove(`${FOLDER}/${id}`);
  }
}
