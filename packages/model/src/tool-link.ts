import { z } from 'zod';
import { labelSchema } from './names';

export const TOOL_PLACEHOLDERS = ['project', 'device', 'controller'] as const;
export type ToolValues = Record<(typeof TOOL_PLACEHOLDERS)[number], string | undefined>;

const PLACEHOLDER = /\{(\w+)\}/g;

/** A link in the Tools menu, to a wiki, a ticket system or the like. */
export const toolLinkSchema = z.object({
  name: labelSchema,
  url: z
    .string()
    .trim()
    .max(2000, 'An address can have at most 2000 characters')
    .superRefine((url, context) => {
      const message = faultOf(url);
      if (message) context.addIssue({ code: 'custom', message });
    }),
});
export type ToolLink = z.infer<typeof toolLinkSchema>;

/** The address to open, or nothing if it needs a value that is missing. */
export function fillToolLink(url: string, values: ToolValues): string | undefined {
  const known = new Map(Object.entries(values));
  const valueOf = (name: string): string | undefined => known.get(name.toLowerCase());
  if (faultOf(url) || placeholdersIn(url).some((name) => !valueOf(name))) return undefined;
  return url.replace(PLACEHOLDER, (_, name: string) => encodeURIComponent(valueOf(name) ?? ''));
}

function placeholdersIn(url: string): string[] {
  return [...url.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

function faultOf(url: string): string | undefined {
  const [, host] = /^https?:\/\/([^/\\?#]+)/i.exec(url) ?? [];
  if (!host) return 'An address must start with http:// or https://';
  // A name could otherwise choose the site.
  if (host.includes('{')) return 'A placeholder can stand only after the name of the site';
  if (/\p{Cc}/u.test(url) || !URL.canParse(url)) return 'This is not a valid address';

  const unknown = placeholdersIn(url).find(
    (name) => !TOOL_PLACEHOLDERS.some((known) => known === name.toLowerCase()),
  );
  return unknown && `{${unknown}} is not known. Use {${TOOL_PLACEHOLDERS.join('}, {')}}`;
}
