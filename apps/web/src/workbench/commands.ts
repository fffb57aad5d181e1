import {
  Download,
  FlaskConical,
  Hammer,
  Play,
  Plug,
  Plus,
  Power,
  Square,
  Unplug,
  Upload,
  Zap,
} from 'lucide-react';
import { build, buildAll, download } from '../builds/build-and-download';
import { type CommissioningCommands, commissioningCommands } from '../commissioning/commands';
import { hasUnknownFBoxes, type UnknownCommands, unknownCommands } from '../fupla/unknown/commands';
import { awayFromPlant, type RouteCommands, routeCommands } from '../gateways/dialogs';
import { useController } from '../online/controller';
import { runTests } from '../tests/run-tests';
import type { Action } from '../ui/menu';
import { activeDevice, useRights, useSession, useWorkbench } from './session';

export interface Command extends Action {
  /** What it does, for someone who has not used it yet. */
  hint: string;
  isEnabled: boolean;
  isBusy?: boolean;
}

type Commands = Record<
  | 'build'
  | 'rebuild'
  | 'buildAll'
  | 'download'
  | 'simulate'
  | 'online'
  | 'runOrStop'
  | 'restart'
  | 'test'
  | 'addSymbol'
  | 'importSymbols'
  | 'exportSymbols',
  Command
>;

/** What can be done to the active device. The top bar, the palette and empty views all offer these. */
export function useCommands(): Commands & RouteCommands & CommissioningCommands & UnknownCommands {
  const session = useSession();
  const { status, site, hasProgram, mayCommand, act } = useController();
  const rights = useRights();
  const mayAddSymbols = useWorkbench((state) => activeDevice(state)?.readOnly !== true);
  const hasDevice = useWorkbench(({ deviceId }) => deviceId !== undefined);
  const busyWith = useWorkbench((state) => state.busyWith);
  const isOnline = useWorkbench((state) => state.isOnline);
  const isArriving = useWorkbench((state) => state.isArriving);
  const hasUnknown = useWorkbench(hasUnknownFBoxes);
  const isTesting = useWorkbench(({ cancelTests }) => cancelTests !== undefined);

  const isIdle = hasDevice && !busyWith;
  const isMerged = useWorkbench(({ project }) => project.draft?.state === 'merged');
  const hasSource = useWorkbench((state) => !activeDevice(state)?.withoutSource);
  const canBuildAll = isIdle && rights.mayEdit && !isMerged;
  const canBuild = canBuildAll && hasSource;
  const canDownload = canBuild && mayCommand;
  const canControl = isIdle && mayCommand && isOnline && hasProgram && !isArriving;
  const commissioning = commissioningCommands(session, canDownload);
  const goOnline = (): void =>
    session.store.setState({ isOnline: true, bottomTab: 'watch', sideTab: 'io' });
  const onSymbols = (symbolsRequest: 'add' | 'import' | 'export') => () =>
    session.store.setState({ bottomTab: 'symbols', symbolsRequest });
  const simulate: Command = {
    label: 'Simulate',
    hint: 'Build, download and go online in one step',
    icon: Zap,
    isEnabled: canDownload,
    run: () =>
      awayFromPlant(
        session,
        () => void download(session).then((isDownloaded) => isDownloaded && goOnline()),
      ),
  };

  return {
    ...routeCommands(session, { hasDevice, isPlant: site !== null, mayCommand, ...rights }),
    ...commissioning,
    build: {
      label: 'Build',
      hint: 'Build the device on the server (Ctrl+B)',
      icon: Hammer,
      isEnabled: canBuild,
      isBusy: busyWith === 'build',
      run: () => void build(session),
    },
    rebuild: {
      label: 'Rebuild all files',
      hint: 'Build the device, assembling the unchanged files too',
      icon: Hammer,
      isEnabled: canBuild,
      run: () => void build(session, { rebuild: true }),
    },
    buildAll: {
      label: 'Rebuild all devices',
      hint: 'Build every device of the project',
      icon: Hammer,
      isEnabled: canBuildAll,
      run: () => void buildAll(session),
    },
    test: {
      label: 'Run tests',
      hint: "Run the project's tests in simulated time",
      icon: FlaskConical,
      isEnabled: !isTesting,
      isBusy: isTesting,
      run: () => void runTests(session),
    },
    download: {
      label: 'Download',
      hint: site
        ? commissioning.downloadWithOptions.hint
        : 'Build, load the virtual PCD and start it',
      icon: Download,
      isEnabled: canDownload,
      isBusy: busyWith === 'download',
      run: site ? commissioning.downloadWithOptions.run : () => void download(session),
    },
    simulate,
    ...unknownCommands(session, simulate, { hasUnknown, mayEdit: rights.mayEdit && !isMerged }),
    online: isOnline
      ? {
          label: 'Go offline',
          hint: 'Stop watching; the program runs on',
          icon: Unplug,
          isEnabled: !isArriving,
          run: () => session.store.setState({ isOnline: false }),
        }
      : {
          label: 'Go online',
          hint: site ? `Watch the real plant at ${site}` : 'Watch the virtual PCD',
          icon: Plug,
          isEnabled: hasDevice,
          run: goOnline,
        },
    runOrStop:
      status === 'run' || status === 'conditional-run'
        ? {
            label: 'Stop',
            hint: 'Stop the program',
            icon: Square,
            isEnabled: canControl,
            run: () => act({ type: 'stop' }),
          }
        : {
            label: 'Run',
            hint: 'Let the program run',
            icon: Play,
            isEnabled: canControl,
            run: () => act({ type: 'run' }),
          },
    restart: {
      label: 'Cold restart',
      hint: 'Start again as after a power cut',
      icon: Power,
      isEnabled: canControl,
      run: () => act({ type: 'restart', start: 'cold' }),
    },
    addSymbol: {
      label: 'Add symbol',
      hint: 'Type a new row of the symbol table',
      icon: Plus,
      isEnabled: hasDevice && mayAddSymbols,
      run: onSymbols('add'),
    },
    importSymbols: {
      label: 'Import symbols',
      hint: 'Merge a list from a spreadsheet or from PG5',
      icon: Upload,
      isEnabled: hasDevice && mayAddSymbols,
      run: onSymbols('import'),
    },
    exportSymbols: {
      label: 'Export symbols',
      hint: 'Save the listed symbols for a spreadsheet or for PG5',
      icon: Download,
      isEnabled: hasDevice,
      run: onSymbols('export'),
    },
  };
}
