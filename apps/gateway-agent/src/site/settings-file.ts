import { MAX_LISTED_ENTRIES } from '@pcd/link';
import { labelSchema } from '@pcd/model';
import { readTextFile } from '@pcd/model/disk';
import { parseSettings } from '@pcd/model/folder';
import { TargetError } from '@pcd/sbus';
import { z } from 'zod';
import { channelId, type Listing, parseListing } from './listing';
import type { SiteSettings } from './site-rules';

export const SETTINGS_FILE = 'settings.yaml';

export const SETTINGS_TEMPLATE = `# What this gateway may reach. Nobody can change that from the server.
# After a change, try it with "pcd-gateway check", and start the gateway again.
format: 1

# Whether it may host virtual PCDs.
virtual: yes

# Each is read-only unless it has "write: yes".
controllers:
# - target: udp://192.168.1.20/10
#   name: Boiler house
#   write: yes
# - target: udp://192.168.1.30-40/*
# - target: serial:///dev/ttyUSB0/1-8?baud=38400
`;

const yesOrNo = z.preprocess(
  (value) => String(value).trim(),
  z.stringbool({ error: 'Write yes or no' }),
);

const listingSchema = z
  .string('Give a target, as in udp://192.168.1.20/10')
  .max(300, 'A target has at most 300 characters')
  .transform((text, context): Listing => {
    try {
      return parseListing(text);
    } catch (error) {
      if (!(error instanceof TargetError)) throw error;
      context.addIssue(error.message.replace(/\.$/, ''));
      return z.NEVER;
    }
  });

const entrySchema = z.preprocess(
  (entry) => (typeof entry === 'string' ? { target: entry } : entry),
  keysInAnyCase({
    target: listingSchema,
    name: z.preprocess(String, labelSchema).optional(),
    write: yesOrNo.default(false),
  }),
);

const settingsSchema = keysInAnyCase({
  format: z.literal([1, '1'], 'This gateway reads format 1: update it').optional(),
  virtual: yesOrNo.default(true),
  controllers: z
    .array(entrySchema.optional(), 'Start the line of each controller with "- target:"')
    .max(MAX_LISTED_ENTRIES, `At most ${MAX_LISTED_ENTRIES} can be listed: use ranges`)
    .superRefine(requireOneSettingPerPort)
    .default([]),
});

/** Throws an `InputError` that names the line and the cause. */
export function readSiteSettings(file: string): SiteSettings {
  const { virtual, controllers } = parseSettings(readTextFile(file), file, settingsSchema);
  return {
    hostsVirtual: virtual,
    entries: controllers.flatMap((entry) =>
      entry ? { listing: entry.target, name: entry.name ?? null, mayWrite: entry.write } : [],
    ),
  };
}

function keysInAnyCase<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape).join(', ');
  const fields = z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `There is no setting "${issue.keys[0]}" here, only ${known}`
        : `Expected lines of the form "setting: value", with the settings ${known}`,
  });
  return z.preprocess((value, context) => {
    if (!value || typeof value !== 'object' || Array.isArray(value)) return value;
    const entries = Object.entries(value).map(([key, each]) => [key.trim().toLowerCase(), each]);
    const lowered: object = Object.fromEntries(entries);
    if (Object.keys(lowered).length < entries.length) context.addIssue('A setting is given twice');
    return lowered;
  }, fields);
}

function requireOneSettingPerPort(
  entries: ({ target: Listing } | undefined)[],
  context: z.RefinementCtx,
): void {
  const lineOfPort = new Map<string, string>();
  entries.forEach((entry, index) => {
    const channel = entry?.target.channels?.[0];
    if (channel?.kind !== 'serial') return;
    const line = channelId(channel);
    if ((lineOfPort.get(channel.path) ?? line) !== line) {
      const message = `${channel.path} is listed above with another baud rate or mode`;
      context.addIssue({ code: 'custom', path: [index], message });
    }
    lineOfPort.set(channel.path, line);
  });
}
