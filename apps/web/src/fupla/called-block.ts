import { keyOf } from '@pcd/compiler/syntax';
import { argumentId, CALL_FB } from '@pcd/diagram';
import { fileKind } from '@pcd/model';
import { fileDocument, readFupla } from '@pcd/model/documents';
import type { Block, FBox, Reference } from '@pcd/model/fupla';
import { viewsOf } from '../workbench/views';
import type { Diagram } from './diagram';

/** Known only for an FB in Fupla, as one in IL does not list its parameters. */
export function parametersOf(diagram: Diagram, reference: Reference): Block['parameters'] {
  const { session, state, view } = diagram;
  const path = state.symbols.symbolOf(reference)?.file ?? view?.path ?? '';
  const home = viewsOf(session.store.getState().tree).find(
    (each) => each.kind === 'file' && each.path === path,
  );
  if (!home || fileKind(path) !== 'fupla') return undefined;
  const { blocks } = readFupla(session.documents.open(fileDocument(home.id)).doc);
  const key = keyOf(state.symbols.textOf(reference));
  return blocks.find(({ type, name }) => type === 'FB' && keyOf(name) === key)?.parameters;
}

/** For Call FB, the names of the FB's parameters by the ids of their fields. */
export function parameterNames(diagram: Diagram, { type, operands }: FBox): Map<string, string> {
  const parameters =
    (type === CALL_FB && operands?.block && parametersOf(diagram, operands.block)) || [];
  return new Map(parameters.map(({ name }, index) => [argumentId(index + 1), name]));
}
