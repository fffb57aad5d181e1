/** Something about an import that the engineer should read. It never holds a password. */
export interface Warning {
  /**
   * `damaged`: could not be read, and is left out. `missing`: named, but not there. `changed`: came
   * across in another form, which needs a look. `password`: stands in clear text at this place.
   */
  kind: 'damaged' | 'missing' | 'changed' | 'password';
  file: string;
  line?: number | undefined;
  message: string;
}

/** PG5's numbers follow neither the file nor the names, and no file that we can read has them. */
export function onUnnumberedCobs(count: number): string {
  return `${count} COBs have no number, so they run in the order of this file. PG5 may have run them in another: if that matters, give them PG5's numbers.`;
}
