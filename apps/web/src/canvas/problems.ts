import type { Diagnostic } from '@pcd/compiler';
import type { CanvasView } from './canvas-view';

/** The messages of the last check that are about this file's blocks and pages. */
export function problemsOn({ session, view }: CanvasView): Diagnostic[] {
  const diagnostics = session.store.getState().check?.diagnostics ?? [];
  return diagnostics.filter(({ file, diagram }) => diagram && file === view?.path);
}

/** Beside the thing itself, a message need not say where that is. */
export function withoutPlace({ message }: Diagnostic): string {
  return message.replace(/^(On page|In) [^:]*: /, '');
}
