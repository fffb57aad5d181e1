import { skipToken, useQuery } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { api } from '../../api/api';
import { useController } from '../../online/controller';
import { type Command, useCommands } from '../../workbench/commands';
import { useSession, useWorkbench } from '../../workbench/session';
import { hasUnknownFBoxes } from './commands';

/** Stands for as long as the device has unknown FBoxes, or its simulation runs without them. */
export function UnknownNotice(): ReactNode {
  const { project, store } = useSession();
  const deviceId = useWorkbench((state) => state.deviceId);
  const hasUnknown = useWorkbench(hasUnknownFBoxes);
  const { buildId, via } = useController();
  const { data: standIns = 0 } = useQuery(
    api.builds.standIns.queryOptions(
      deviceId && buildId && !via ? { projectId: project.id, deviceId, buildId } : skipToken,
    ),
  );
  // Whoever comes to such a simulation must check the sources as it was built.
  useEffect(() => {
    if (standIns > 0) store.setState({ usesStandIns: true });
  }, [store, standIns, buildId]);
  return (standIns > 0 || hasUnknown) && <Notice standIns={standIns} />;
}

function Notice({ standIns }: { standIns: number }): ReactNode {
  const { replaceUnknownFBoxes, simulateWithStandIns } = useCommands();
  const usesStandIns = useWorkbench((state) => state.usesStandIns);
  const fboxes = standIns === 1 ? '1 unknown FBox does' : `${standIns} unknown FBoxes do`;
  return (
    <div
      role="status"
      aria-label="Unknown FBoxes"
      className="flex shrink-0 items-center gap-2 border-b bg-lamp/15 px-3 py-1.5"
    >
      <TriangleAlert size={14} className="shrink-0 text-warning" />
      {standIns > 0 ? (
        <p className="grow">
          <b className="font-semibold">This simulation has stand-ins.</b> {fboxes} nothing. Select
          one to set its outputs.
        </p>
      ) : (
        <p className="grow">This device has unknown FBoxes, so it cannot be built for a plant.</p>
      )}
      {!(standIns > 0 && usesStandIns) && <Offer command={simulateWithStandIns} />}
      <Offer command={replaceUnknownFBoxes} />
    </div>
  );
}

function Offer({ command: { label, hint, isEnabled, run } }: { command: Command }): ReactNode {
  return (
    isEnabled && (
      <button
        type="button"
        title={hint}
        className="ml-2 shrink-0 text-accent underline"
        onClick={() => run()}
      >
        {label}
      </button>
    )
  );
}
