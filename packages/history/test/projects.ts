import { fileURLToPath } from 'node:url';
import { diskFolder } from '@pcd/model/disk';
import { createDocuments } from '@pcd/model/documents';
import { readProjectFolder } from '@pcd/model/folder';
import * as Y from 'yjs';
import {
  type Choices,
  compareContents,
  type Contents,
  describeChange,
  mergeContents,
  readContents,
  type Side,
  writeContents,
} from '../src';

/** Real documents that start with these contents. */
export function documentsWith(contents: Contents) {
  const documents = createDocuments(contents);
  const open = (name: string) => {
    if (!documents.has(name)) documents.set(name, new Y.Doc());
    return documents.get(name)!;
  };
  return {
    open,
    read: () => readContents(open),
    write: (wanted: Contents) => writeContents(open, wanted, new Date(0)),
  };
}

export function example(name: string): Contents {
  const folder = diskFolder(fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url)));
  return documentsWith({ ...readProjectFolder(folder).project, attachments: [] }).read();
}

export function withOneFile(name: string, text: string): Contents {
  const files = [{ id: 'file', name, linked: true, text }];
  const device = { id: 'device', name: 'Plant', description: '', controller: 'PCD3.M5540' };
  return {
    devices: [{ ...device, buildOptions: {}, files, symbols: [] }],
    commonFiles: [],
    attachments: [],
  };
}

export function edited(contents: Contents, edit: (device, all: Contents) => unknown): Contents {
  const copy = structuredClone(contents);
  edit(copy.devices[0], copy);
  return copy;
}

/** Edits the JSON of the first file, which is a diagram. `at` finds any part of it by its id. */
export function drawn(contents: Contents, edit: (at, diagram) => unknown): Contents {
  return edited(contents, ({ files: [file] }) => {
    const parts = new Map();
    const diagram = JSON.parse(file.text, (_, value) => {
      if (value?.id || value?.to) parts.set(value.id ?? `>${value.to}`, value);
      return value;
    });
    edit((id) => parts.get(id), diagram);
    file.text = JSON.stringify(diagram);
  });
}

export function remove(page, id: string) {
  page.items = page.items.filter((item) => item.id !== id);
  page.wires = page.wires.filter(
    ({ from, to }) => ![from, to].some((end) => end.split('.')[0] === id),
  );
}

export function told(before: Contents, after: Contents): string[] {
  return compareContents(before, after).flatMap(({ path, status, sections }) =>
    status === 'changed'
      ? sections.flatMap(({ changes }) => changes.map(describeChange))
      : `${path} ${status}`,
  );
}

/** Settles every clash, also one that only a choice brings up. */
export function mergedBy(sides, choose: (index: number) => Side) {
  const choices: Choices = {};
  for (;;) {
    const result = mergeContents(sides, choices);
    const open = result.clashes.find(({ choice }) => !choice);
    if (!open) return result;
    choices[open.id] = choose(Object.keys(choices).length);
  }
}
