import type { CompiledDiagram, Span } from '@pcd/compiler';
import type { Check } from './checker';

/** The IL of a diagram. Its spans leave the worker as one text, which is far quicker to pass. */
export interface DiagramIl {
  path: string;
  text: string;
  packedSpans: string;
}

const packed = new WeakMap<Span[], DiagramIl>();
const unpacked = new WeakMap<DiagramIl, Span[]>();

/** The same object for as long as the diagram is not translated again. */
export function packDiagram({ path, text, spans }: CompiledDiagram): DiagramIl {
  const il = packed.get(spans) ?? { path, text, packedSpans: JSON.stringify(spans) };
  packed.set(spans, il);
  return il;
}

export function spansOf(il: DiagramIl): Span[] {
  const spans = unpacked.get(il) ?? (JSON.parse(il.packedSpans) as Span[]);
  unpacked.set(il, spans);
  return spans;
}

export function ilOf(check: Check | undefined, path: string): DiagramIl | undefined {
  return check?.diagrams.find((il) => il.path === path);
}

export function spanOfLine(check: Check | undefined, path: string, line: number): Span | undefined {
  const il = ilOf(check, path);
  return il && spansOf(il).findLast((span) => span.line <= line);
}
