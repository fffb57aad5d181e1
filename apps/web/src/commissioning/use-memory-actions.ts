import { FileDown, FileUp, FolderInput, HardDriveDownload, HardDriveUpload } from 'lucide-react';
import { fromBase64, toBase64 } from 'lib0/buffer';
import { toast } from 'sonner';
import { attempt, client } from '../api/api';
import type { DeviceKey } from '../gateways/route';
import { chooseFiles, saveFile } from '../ui/local-files';
import type { Action } from '../ui/menu';
import { useWorkbench } from '../workbench/session';
import { useCommanding } from './use-commanding';

/** What fits one request, in base 64. */
const MAX_MEMORY_MB = 32;

/** Flash, source and memory image, which only a virtual PCD offers. */
export function useMemoryActions(): Action[] {
  const { device, name, command } = useCommanding();
  const { downloads } = client;
  const mayCommand = useWorkbench((state) => state.mayCommand);
  const mayAddDevice = useWorkbench(({ project }) => !project.readOnly);

  async function flash(
    what: string,
    direction: 'toFlash' | 'fromFlash',
    done: string,
  ): Promise<void> {
    if (await command(what, (to) => downloads.flash.mutate({ ...to, direction })))
      toast.success(done);
  }

  async function saveMemory(): Promise<void> {
    const memory = await downloads.uploadMemory.mutate(device);
    if (!memory) throw new Error('The controller has no program.');
    saveFile(`${name}.pcdmemory`, new Blob([Uint8Array.from(fromBase64(memory))]));
  }

  async function loadMemory(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.pcdmemory' });
    if (!file) return;
    if (file.size > MAX_MEMORY_MB * 2 ** 20) {
      throw new Error(`${file.name} is larger than the limit of ${MAX_MEMORY_MB} MB.`);
    }
    const memory = toBase64(new Uint8Array(await file.arrayBuffer()));
    const load = (to: DeviceKey): Promise<void> =>
      downloads.downloadMemory.mutate({ ...to, memory });
    if (await command(`Replace the program and all data with ${file.name}`, load)) {
      toast.success('The memory image is loaded. The controller is in stop.');
    }
  }

  async function restoreSource(): Promise<void> {
    const added = await downloads.restoreSource.mutate(device);
    if (!added) throw new Error('No source was stored with this program.');
    const kept = added.differingFiles.join(', ');
    toast.success('The source is added to the project as a new device.', {
      description: kept && `The project keeps its own ${kept}, which the source has otherwise.`,
    });
  }

  const works: [label: string, Action['icon'], isEnabled: boolean, () => Promise<void>][] = [
    [
      'Copy to flash',
      HardDriveDownload,
      mayCommand,
      () => flash('Replace the copy in flash', 'toFlash', 'The program is in flash.'),
    ],
    [
      'Load from flash',
      HardDriveUpload,
      mayCommand,
      () => flash('Load the program from flash', 'fromFlash', 'It is loaded, and in stop.'),
    ],
    ['Restore the source', FolderInput, mayAddDevice, restoreSource],
    ['Save a memory image', FileDown, true, saveMemory],
    ['Load a memory image', FileUp, mayCommand, loadMemory],
  ];
  return works.map(([label, icon, isEnabled, work]) => ({
    label,
    icon,
    isEnabled,
    run: () => void attempt(work),
  }));
}
