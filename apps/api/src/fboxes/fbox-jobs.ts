import {
  type DiagramPages,
  type Matches,
  surveyUnknown,
  typeOfFBox,
  type UnknownMacro,
  withReplaced,
} from '@pcd/compiler/fupla';
import { filePath, InputError, isDiagramFile, parsePages, type ProjectContent } from '@pcd/model';
import { editFupla, fileDocument } from '@pcd/model/documents';
import type { Definition } from '@pcd/model/fupla';
import { type PlannedEdits, planEdits } from '../projects/planned-edits';
import { readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';

export interface Choice {
  macro: string;
  /** The id of a built-in FBox, or the definition of a team's. */
  fbox: string | Definition;
  matches: Matches;
}

interface Diagram extends DiagramPages {
  id: string;
  isReadOnly: boolean;
}

export function listUnknownFBoxes({ snapshot }: StoredState): UnknownMacro[] {
  return surveyUnknown(diagramsOf(readProject(snapshot)));
}

export function planReplacement({
  snapshot,
  macro,
  fbox,
  matches,
}: StoredState & Choice): PlannedEdits & { count: number } {
  const type = typeof fbox === 'string' ? typeOfFBox({ type: fbox }, []) : fbox;
  if (!type || type.vendor) throw new InputError("Choose one of our FBoxes, or a team's.");
  const carried = typeof fbox === 'string' ? [] : [fbox];
  const diagrams = diagramsOf(readProject(snapshot));
  const found = surveyUnknown(diagrams).find((each) => each.macro === macro);
  if (!found) throw new InputError(`The project has no unknown FBox ${macro} any more.`);

  const touched = diagrams.filter(({ path }) => found.files.includes(path));
  const marked = touched.find(({ isReadOnly }) => isReadOnly);
  if (marked) throw new InputError(`${marked.path} would have to change, but is read-only.`);
  const edits = planEdits(snapshot, (open) => {
    for (const { id } of touched) {
      // A Graftec file keeps the Fupla code of its elements as a Fupla file does its pages.
      editFupla(open(fileDocument(id)), (before) => ({
        ...withReplaced(before, { macro, type, matches }),
        definitions: [...before.definitions, ...carried],
      }));
    }
    return new Map();
  });
  return { ...edits, count: found.count };
}

function diagramsOf({ devices, commonFiles }: ProjectContent): Diagram[] {
  return [...devices, { name: '', readOnly: false, files: commonFiles }].flatMap((owner) =>
    owner.files
      .filter(({ name }) => isDiagramFile(name))
      .map(({ id, name, text, readOnly }) => ({
        id,
        path: filePath(owner.name, name),
        isReadOnly: Boolean(readOnly || owner.readOnly),
        ...parsePages(text, name),
      })),
  );
}
