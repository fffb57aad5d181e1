import { keyOf } from '@pcd/compiler/syntax';
import { fileKind } from '@pcd/model';
import { fileDocument, readFupla } from '@pcd/model/documents';
import type { Reference } from '@pcd/model/fupla';
import { viewsOf } from '../workbench/views';
import type { Diagram } from './diagram';

/** Known only for an FB in Fupla, as one in IL does not list its parameters. */
export function parameterCount(diagram: Diagram, reference: Reference): number | undefined {
  const { session, state, view } = diagram;
  const path = state.symbols.symbolOf(reference)?.file ?? view?.path ?? '';
  const home = viewsOf(session.store.getState().tree).find(
    (each) => each.kind === 'file' && each.path === path,
  );
  if (!home || fileKind(path) !== 'fupla') return undefined;
  const { blocks } = readFupla(session.documents.open(fileDocument(home.id)).doc);
  const key = keyOf(state.symbols.textOf(reference));
  return blocks.find(({ type, name }) => type === 'FB' && keyOf(name) === key)?.parameters?.length;
}
