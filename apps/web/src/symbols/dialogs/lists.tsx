// The ways to import and export. What they need is loaded only when one of them is taken.
import type { CodePage } from '@pcd/model';
import type { SymbolList } from '@pcd/pg5';
import { toast } from 'sonner';
import { attempt } from '../../api/api';
import { chooseFiles } from '../../ui/local-files';
import { fileForNewRows } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';
import type { MergeJob } from './merge-dialog';

export async function chooseImport(sheet: Sheet): Promise<void> {
  fileForNewRows(sheet.state);
  const [file] = await chooseFiles({ accept: '.csv,.txt,.tsv,.xlsx,.sy5,.rxp,.map' });
  if (file) await importFile(sheet, file);
}

export async function importFile(sheet: Sheet, file: File): Promise<void> {
  const notice = toast.loading(`Reading ${file.name}`);
  try {
    const { checkFileSize, readSymbolList } = await import('@pcd/pg5');
    checkFileSize(file.size, file.name);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { isOfPlant, isPlantFile } = await import('@pcd/pg5/map');
    const isNewMap = sheet.state.device?.withoutSource && isPlantFile(file.name);
    const read = async (codePage?: CodePage): Promise<SymbolList> => {
      const whole = await readSymbolList(bytes, file.name, codePage);
      return isNewMap ? { ...whole, symbols: whole.symbols.filter(isOfPlant) } : whole;
    };
    const list = await read();
    showMerge(sheet, { title: `Import ${file.name}`, list, readAgain: read, gap: undefined });
  } finally {
    toast.dismiss(notice);
  }
}

export function showMerge(sheet: Sheet, job: MergeJob): void {
  void attempt(async () => {
    const { MergeDialog } = await import('./merge-dialog');
    sheet.showDialog(<MergeDialog sheet={sheet} job={job} />);
  });
}

export async function showExport(sheet: Sheet): Promise<void> {
  const { ExportDialog } = await import('./export-dialog');
  sheet.showDialog(<ExportDialog sheet={sheet} />);
}
