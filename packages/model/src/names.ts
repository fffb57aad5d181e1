import { z } from 'zod';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'Use 1 to 64 letters, digits, - or _');

/** The name of a project, a person or an organisation. */
export const labelSchema = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty')
  .max(100, 'A name can have at most 100 characters')
  .refine((label) => !/\p{Cc}/u.test(label), 'A name must be one line of text');

/** Devices and files become folders and files, so their names must be valid on every system. */
export const nameSchema = z
  .string()
  .min(1, 'Give it a name')
  .max(100, 'Use at most 100 characters')
  .refine((name) => !/[<>:"/\\|?*\p{Cc}]/u.test(name), 'A name cannot contain < > : " / \\ | ? *')
  .refine((name) => !/^[. ]|[. ]$/.test(name), 'A name cannot start or end with a dot or a space')
  .refine(
    (name) => !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name),
    'Windows reserves this name',
  );

/** The two differ if the wanted one was taken. */
export interface GivenName {
  wanted: string;
  given: string;
}

/**
 * The wanted name or, if that is taken in any letter case, the same with a number: `Fan 2.src`. A
 * number that is the name's own stays, as in `AHU 7 (2)`: `AHU 2` would be another plant.
 */
export function freeName(wanted: string, taken: Iterable<string>): string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  const [, stem = '', number = '', ending = ''] =
    /^(.*?)( \d+)?(?: \(\d+\))?((?:\.test)?\.(?:\w{1,4}|fupla|graftec|watch))?$/is.exec(wanted) ??
    [];
  const isOwnNumber = number !== '' && !used.has(`${stem}${ending}`.toLowerCase());
  let name = wanted;
  for (let copy = 2; used.has(name.toLowerCase()); copy++) {
    const start = (isOwnNumber ? stem + number : stem).slice(0, 80);
    name = `${start} ${isOwnNumber ? `(${copy})` : copy}${ending}`;
  }
  return name;
}
