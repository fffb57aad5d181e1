import { createHash } from 'node:crypto';
import {
  type Change,
  compareContents,
  compareLines,
  type Contents,
  describeChange,
  type Difference,
  linesIn,
  linesOf,
  type Section,
  withIdsOf,
} from '@pcd/history';
import { type AddressTable, filePath, type Project } from '@pcd/model';
import { ADDRESSES_FILE, type StoredProject } from '@pcd/model/folder';
import { type Outcome, printable } from '../outcome';
import { readWholeFolder } from '../project-folder';

interface Listed {
  path: string;
  status: Difference['status'];
  changes: ListedChange[];
}

type ListedChange = Change & { section: string; removed?: string[]; added?: string[] };

export function diff(a: string, b: string, options: { exitCode?: boolean }): Promise<Outcome> {
  const [before, after] = [readWholeFolder(a), readWholeFolder(b)];
  const former = contentsIn(before);
  const latter = withIdsOf(former, contentsIn(after));
  const differences = [
    ...compareProjects(before.project, after.project),
    ...compareContents(former, latter).map(listed),
    ...latter.devices.flatMap(({ id, name }, index) =>
      compareAddresses(
        name,
        before.addresses.get(id),
        after.addresses.get(after.project.devices[index]?.id ?? ''),
      ),
    ),
  ];
  return Promise.resolve({
    ok: !options.exitCode || differences.length === 0,
    text: differences.map(format).join('\n\n') || 'No differences.',
    json: { differences },
  });
}

function contentsIn({ project, attachments }: Required<StoredProject>): Contents {
  return {
    ...project,
    attachments: attachments.map(({ bytes, ...entry }) => ({
      ...entry,
      id: hashOf(`${entry.deviceId}/${entry.name}`),
      hash: hashOf(bytes),
      size: bytes.length,
    })),
  };
}

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

function compareProjects(before: Project, after: Project): Listed[] {
  const fields = [
    ['name', 'Name'],
    ['description', 'Description'],
  ] as const;
  const changes = fields
    .filter(([key]) => before[key] !== after[key])
    .map(([key, field]): ListedChange => {
      const values = { before: before[key], after: after[key] };
      return { section: '', kind: 'changed', subject: 'Project', field, ...values };
    });
  return changes.length > 0 ? [{ path: 'Project', status: 'changed', changes }] : [];
}

/** Only those that have moved: a new one goes with its new symbol. */
function compareAddresses(device: string, before?: AddressTable, after?: AddressTable): Listed[] {
  // A symbol that has to move gets a later entry, under `key~2`.
  const addressesIn = (table?: AddressTable): Map<string, string> =>
    new Map(
      table?.entries.map(({ key, type, address }) => [
        key.replace(/~\d+$/, ''),
        `${type} ${address}`,
      ]),
    );
  const former = addressesIn(before);
  const changes = [...addressesIn(after)].flatMap(([subject, is]): ListedChange | [] => {
    const was = former.get(subject) ?? is;
    return was === is ? [] : { section: '', kind: 'changed', subject, before: was, after: is };
  });
  const path = filePath(device, ADDRESSES_FILE);
  return changes.length > 0 ? [{ path, status: 'changed', changes }] : [];
}

function listed({ path, status, sections }: Difference): Listed {
  return { path, status, changes: sections.flatMap(changesIn) };
}

function changesIn(section: Section): ListedChange[] {
  const changes = section.changes.map((change) => ({ section: section.title, ...change }));
  if (section.kind !== 'text') return changes;
  const [before, after] = [linesOf(section.before), linesOf(section.after)];
  const lines = compareLines(before, after).map((hunk) => ({
    removed: linesIn(before, hunk.before),
    added: linesIn(after, hunk.after),
  }));
  return changes.map((change, index) => ({ ...change, ...lines[index] }));
}

function format({ path, status, changes }: Listed): string {
  const lines = changes.flatMap((change, index) => {
    const { section, removed = [], added = [] } = change;
    const indent = section ? '    ' : '  ';
    return [
      ...(section && section !== changes[index - 1]?.section ? [`  ${section}`] : []),
      indent + describeChange(change),
      ...removed.map((line) => `${indent}- ${line}`),
      ...added.map((line) => `${indent}+ ${line}`),
    ];
  });
  const title = status === 'changed' ? path : `${path} (${status})`;
  return [title, ...lines].map(printable).join('\n');
}
