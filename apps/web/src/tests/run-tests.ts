import { attempt, client } from '../api/api';
import type { Session } from '../workbench/session';

export async function runTests({ store, documents, project }: Session): Promise<void> {
  const cancel = new AbortController();
  const { signal } = cancel;
  store.setState({ bottomTab: 'tests', testRun: undefined, cancelTests: () => cancel.abort() });
  await attempt(async () => {
    try {
      await documents.untilSaved();
      store.setState({ isTestRunOutdated: false });
      const request = { projectId: project.id, standIns: store.getState().usesStandIns };
      store.setState({
        testRun: await client.tests.run.mutate(request, { signal }),
      });
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  });
  store.setState({ cancelTests: undefined });
}

/** After an edit, the results of the last run may no longer hold. */
export function outdateTestRun({ store }: Session): void {
  if (!store.getState().isTestRunOutdated) store.setState({ isTestRunOutdated: true });
}
