import { type Document, isNode, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../input-error';

/** Reads a YAML or JSON file of the folder form. A fault is reported with its line. */
export function parseSettings<T>(text: string, file: string, schema: z.ZodType<T>): T {
  const lineCounter = new LineCounter();
  const document = parseDocument(withPlainSpaces(text), { lineCounter, prettyErrors: false });
  const fault = (reason: string, offset: number): InputError =>
    new InputError(`${reason}.`, { file, line: lineCounter.linePos(offset).line });

  const [syntaxError] = document.errors;
  if (syntaxError) throw fault(syntaxError.message, syntaxError.pos[0]);

  if (document.contents === null) throw fault('This file is empty', 0);

  // A key with nothing after it counts as left out.
  const result = schema.safeParse(document.toJS({ reviver: (_, value) => value ?? undefined }));
  if (result.success) return result.data;

  const [issue] = result.error.issues;
  const path = issue?.path ?? [];
  const keys = issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const reason = [path.join('.'), issue?.message].filter(Boolean).join(': ');
  throw fault(reason, offsetOf(document, [...path, ...keys]));
}

/** Text pasted from a document has no-break spaces, which YAML does not take as separators. */
function withPlainSpaces(text: string): string {
  return text.replace(/^[ \u00a0]*(?:-[ \u00a0]+)?(?:\w+:[ \u00a0]+)?/gm, (lead) =>
    lead.replaceAll('\u00a0', ' '),
  );
}

/** A missing key has no place of its own, so its nearest parent stands in. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  const node: unknown = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}
