import type { Outputs } from '@pcd/api/router';
import type { MarkKey } from './document-copy';
import { type AnswerKey, answerKey } from './kept-answers';
import { deleteStorage, entriesIn, inStorage, keysUnder, resultOf } from './user-storage';

/** A project with edits that this browser has, and the server has not confirmed. */
export interface UnsentProject {
  projectId: string;
  name: string;
  documents: string[];
  /** It changes for as long as a tab goes on editing. */
  stamp: string;
}

export function unsentProjects(userId: string): Promise<UnsentProject[]> {
  return inStorage(userId, 'readonly', async ({ unsent, answers }) => {
    const marks = await entriesIn<MarkKey, number>(unsent);
    const projects: UnsentProject[] = [];
    for (const projectId of new Set(marks.map(([[projectId]]) => projectId))) {
      const own = marks.filter(([key]) => key[0] === projectId);
      projects.push({
        projectId,
        name: (await nameOf(answers, projectId)) ?? 'a project',
        documents: [...new Set(own.map(([[, document]]) => document))],
        stamp: String(own),
      });
    }
    return projects;
  }).catch(() => []);
}

/** Those that have been opened in this browser, by name. */
export async function keptProjects(userId: string): Promise<{ id: string; name: string }[]> {
  const ids = await keptProjectIds(userId);
  const names = await inStorage(userId, 'readonly', ({ answers }) =>
    Promise.all(ids.map((id) => nameOf(answers, id))),
  );
  return ids
    .map((id, index) => ({ id, name: names[index] ?? '' }))
    .filter(({ name }) => name)
    .sort((one, other) => one.name.localeCompare(other.name));
}

async function nameOf(answers: IDBObjectStore, projectId: string): Promise<string | undefined> {
  const kept: unknown = await resultOf(answers.get(answerKey('projects.open', { projectId })));
  if (!kept) return undefined;
  const { name, draftOf } = (kept as Outputs['projects']['open']).project;
  return draftOf ? `${draftOf.name} / ${name}` : name;
}

export function keptProjectIds(userId: string): Promise<string[]> {
  return inStorage(userId, 'readonly', async ({ answers, updates }) => {
    const lists = await Promise.all([answers, updates].map((each) => resultOf(each.getAllKeys())));
    const keys = lists.flat() as AnswerKey[];
    return [...new Set(keys.map(([projectId]) => projectId))].filter(Boolean);
  }).catch(() => []);
}

/** A project with unsent edits stays, until its user has decided what becomes of them. */
export function forgetProject(userId: string, projectId: string): Promise<void> {
  return inStorage(userId, 'readwrite', async ({ unsent, updates, answers }) => {
    if ((await resultOf(unsent.count(keysUnder(projectId)))) > 0) return;
    updates.delete(keysUnder(projectId));
    answers.delete(keysUnder(projectId));
  });
}

export function discardUnsent(
  userId: string,
  { projectId, documents }: UnsentProject,
): Promise<void> {
  return inStorage(userId, 'readwrite', ({ unsent, updates }) => {
    for (const document of documents) {
      unsent.delete(keysUnder(projectId, document));
      updates.delete(keysUnder(projectId, document));
    }
  });
}

/** Leaves nothing of a user, but the projects with unsent edits. */
export async function forgetUser(userId: string): Promise<void> {
  if ((await unsentProjects(userId)).length === 0) return deleteStorage(userId);
  for (const projectId of ['', ...(await keptProjectIds(userId))])
    await forgetProject(userId, projectId);
}
