import { z } from 'zod';
import { InputError } from './input-error';

export function formatField<Format extends number>(format: Format): z.ZodLiteral<Format> {
  return z.literal(format, {
    error: ({ input }) =>
      typeof input === 'number' && input > format
        ? 'A newer PCD Studio wrote this file. Update to open it'
        : `Write "format": ${format}`,
  });
}

export function parseJsonFile<T>(
  schema: z.ZodType<T>,
  text: string,
  file: string,
  language: string,
): T {
  const parsed = schema.safeParse(parseJson(text, file, language));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const reason = [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
  throw new InputError(`${reason}.`, { file });
}

function parseJson(text: string, file: string, language: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    // The message can quote the text, line ends and all.
    const cause = message.replace(/\s+/g, ' ');
    throw new InputError(`This is not a ${language} file: ${cause}.`, { file, line });
  }
}

/** An object whose lists have one part to a line, so that version control merges them well. */
export function withLists(fields: object, lists: Record<string, string[]>, indent: string): string {
  const written = Object.entries(lists).map(([key, parts]) => {
    const body = parts.map((part) => `\n${indent}  ${part}`).join(',');
    return `,"${key}":[${body}\n${indent}]`;
  });
  return `${JSON.stringify(fields).slice(0, -1)}${written.join('')}}`;
}
