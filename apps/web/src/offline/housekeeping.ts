import { createStore } from 'zustand';
import { api, client, queryClient, refusalCode } from '../api/api';
import { showsKeptAnswers } from './kept-answers';
import { forgetProject, keptProjectIds, type UnsentProject, unsentProjects } from './kept-projects';
import { reloadWhenAsked } from './user-storage';

const ROUND_EVERY_MS = 3000;
const SERVICE_WORKER_PATH = '/service-worker.js';

export type Hindrance = 'offline' | 'refused' | 'no-access';

/** The projects whose edits could not be sent, and why. */
export const strandedProjects = createStore<(UnsentProject & { hindrance: Hindrance })[]>(() => []);

let isStarted = false;

/** Looks after what the browser keeps, from any page. It starts late, to slow no page's opening. */
export function startHousekeeping(userId: string): void {
  if (isStarted) return;
  isStarted = true;
  reloadWhenAsked();
  void (async () => {
    let before = await unsentProjects(userId);
    for (let round = 0; ; round++) {
      await new Promise((resolve) => setTimeout(resolve, ROUND_EVERY_MS));
      if (round === 0) keepTheApp();
      if (round === 0) void forgetLostProjects(userId);
      await refreshKeptAnswers();
      before = await sendLeftEdits(userId, before);
    }
  })();
}

/** A browser allows that only on HTTPS and on its own machine. */
function keepTheApp(): void {
  if (process.env.NODE_ENV !== 'production' || !('serviceWorker' in navigator)) return;
  navigator.serviceWorker.register(SERVICE_WORKER_PATH).catch(() => undefined);
}

async function refreshKeptAnswers(): Promise<void> {
  if (!showsKeptAnswers.getState()) return;
  if (!(await client.accounts.status.query().catch(() => undefined))) return;
  showsKeptAnswers.setState(false);
  void queryClient.invalidateQueries();
}

async function accessTo(projectId: string): Promise<'open' | 'no-access' | 'offline'> {
  try {
    await client.projects.get.query({ projectId });
    return 'open';
  } catch (error) {
    return refusalCode(error) === 'NOT_FOUND' ? 'no-access' : 'offline';
  }
}

async function forgetLostProjects(userId: string): Promise<void> {
  for (const projectId of await keptProjectIds(userId)) {
    const access = await accessTo(projectId);
    if (access === 'offline') return;
    if (access === 'no-access') await forgetProject(userId, projectId).catch(() => undefined);
  }
}

/** Edits that have lain for a whole round are those of a closed tab, or of one that is stuck. */
async function sendLeftEdits(userId: string, before: UnsentProject[]): Promise<UnsentProject[]> {
  const unsent = await unsentProjects(userId);
  const known = strandedProjects.getState();
  const stranded = [];
  for (const project of unsent) {
    const last = known.find(({ projectId }) => projectId === project.projectId);
    const hasLain = before.some(({ stamp }) => stamp === project.stamp);
    // Sending the same again would only be refused again.
    const isDue = hasLain && last?.hindrance !== 'refused';
    const hindrance = isDue ? await send(userId, project) : last?.hindrance;
    if (hindrance) stranded.push({ ...project, hindrance });
    if (hindrance === 'no-access' && last?.hindrance !== hindrance)
      void queryClient.invalidateQueries(api.projects.pathFilter());
  }
  if (stranded.length + known.length > 0) strandedProjects.setState(stranded, true);
  return unsent;
}

async function send(userId: string, project: UnsentProject): Promise<Hindrance | undefined> {
  const { projectId, documents } = project;
  const access = await accessTo(projectId);
  if (access !== 'open') return access;

  const sender = await import('./send-unsent').catch(() => undefined);
  if (!sender) return 'offline';
  const outcomes = [];
  for (const document of documents)
    outcomes.push(await sender.sendUnsent({ userId, projectId, document }));
  if (outcomes.includes('offline')) return 'offline';
  return outcomes.includes('refused') ? 'refused' : undefined;
}
