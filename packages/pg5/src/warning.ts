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
