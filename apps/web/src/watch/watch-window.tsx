import { fileDocument } from '@pcd/model/documents';
import { Redo2, Trash2, Undo2 } from 'lucide-react';
import {
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { attempt } from '../api/api';
import { OpeningFile } from '../documents/opening-file';
import { draggedSymbols, SYMBOLS_DRAG_TYPE } from '../symbols/drag';
import { Button } from '../ui/button';
import { Empty } from '../ui/parts';
import { SEPARATOR_LOOK } from '../workbench/panels';
import { useSession } from '../workbench/session';
import { type FileView, isReadOnly } from '../workbench/views';
import { Adder } from './adder';
import { DeviceNotices } from './device-notices';
import { LayoutSwitch } from './layout-switch';
import { LogTools } from './logs/log-tools';
import { RowsTable } from './rows-table';
import { sourceSymbols } from './source-symbols';
import { Recorder } from './trend/pens';
import { Trend } from './trend/trend';
import { typedRows } from './typed-rows';
import { useWatch, WatchView } from './watch-view';

export function WatchWindow({ view: file }: { view: FileView }): ReactNode {
  const { documents } = useSession();
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(file.id)).isLoaded,
  );
  return isLoaded ? <Window file={file} /> : <OpeningFile fileId={file.id} />;
}

function Window({ file }: { file: FileView }): ReactNode {
  const session = useSession();
  const [view] = useState(() => new WatchView(session, file.id));
  useEffect(() => view.connect(), [view]);
  const [recorder] = useState(() => new Recorder());
  useEffect(
    () => view.store.subscribe((state) => recorder.record(state, Date.now())),
    [view, recorder],
  );
  const damage = useWatch(view, (state) => state.damage);
  const isEmpty = useWatch(view, ({ rows }) => rows.length === 0);
  const hasTrend = useWatch(view, ({ rows }) => rows.some(({ trend }) => trend));
  const layout = useWatch(view, (state) => (hasTrend ? state.layout : 'values'));
  const isLocked = isReadOnly(file);
  if (damage) return <Empty text={damage} />;

  return (
    <section
      aria-label={file.path}
      tabIndex={-1}
      className="@container flex h-full flex-col outline-none"
      onKeyDown={(event) => isLocked || followKey(view, event)}
      onDragOver={(event) => isLocked || acceptSymbols(event)}
      onDrop={(event) => acceptSymbols(event) && void attempt(() => addDropped(view, event))}
    >
      <div className="flex shrink-0 flex-wrap items-center gap-1.5 border-b px-3 py-1.5">
        {!isLocked && <EditTools view={view} />}
        <LogTools view={view} />
        {hasTrend && <LayoutSwitch view={view} />}
      </div>
      <DeviceNotices view={view} />
      {isEmpty ? (
        <div className="min-h-0 grow">
          <Empty text="Type a symbol, an address or a range such as R0-9 above, or drag symbols here from their table." />
        </div>
      ) : (
        <Group orientation="vertical" className="min-h-0 grow">
          {layout !== 'trend' && (
            <Panel id="rows" minSize={60}>
              <RowsTable view={view} isReadOnly={isLocked} />
            </Panel>
          )}
          {layout === 'both' && (
            <Separator aria-label="Resize the trend" className={`h-px ${SEPARATOR_LOOK}`} />
          )}
          {layout !== 'values' && (
            <Panel id="trend" defaultSize="62%" minSize={120}>
              <Trend view={view} recorder={recorder} />
            </Panel>
          )}
        </Group>
      )}
    </section>
  );
}

function EditTools({ view }: { view: WatchView }): ReactNode {
  const selected = useWatch(view, (state) => state.selected);
  const { history } = view.file;
  // The history follows the document, which has told the view by then.
  const canUndo = useWatch(view, () => history.canUndo());
  const canRedo = useWatch(view, () => history.canRedo());
  return (
    <>
      <Adder view={view} />
      {selected.size > 0 && (
        <Button icon={Trash2} onClick={() => view.file.remove(selected)}>
          Remove {selected.size}
        </Button>
      )}
      <Button
        look="quiet"
        icon={Undo2}
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        disabled={!canUndo}
        onClick={() => history.undo()}
      />
      <Button
        look="quiet"
        icon={Redo2}
        aria-label="Redo"
        title="Redo (Ctrl+Y)"
        disabled={!canRedo}
        onClick={() => history.redo()}
      />
    </>
  );
}

function followKey({ file, state }: WatchView, event: KeyboardEvent<HTMLElement>): void {
  const { target, currentTarget: whole } = event;
  const isTyping = target instanceof HTMLInputElement && target.type === 'text' && target.value;
  if (isTyping || !whole.contains(target as Node)) return;
  const key = event.key.toLowerCase();
  const isCommand = event.ctrlKey || event.metaKey;
  if (key === 'delete' && !(target instanceof HTMLInputElement && target.type === 'text')) {
    file.remove(state.selected);
    whole.focus();
  } else if (isCommand && (key === 'y' || (key === 'z' && event.shiftKey))) file.history.redo();
  else if (isCommand && key === 'z') file.history.undo();
  else return;
  event.preventDefault();
}

function acceptSymbols(event: DragEvent): boolean {
  if (!event.dataTransfer.types.includes(SYMBOLS_DRAG_TYPE)) return false;
  event.preventDefault();
  event.dataTransfer.dropEffect = 'copy';
  return true;
}

/** Constants and blocks among them are passed over, and an array gives its first element. */
async function addDropped(
  { session, file }: WatchView,
  { dataTransfer }: DragEvent,
): Promise<void> {
  const { deviceId } = session.store.getState();
  const dropped = draggedSymbols(dataTransfer).map(({ name }) => name);
  if (!deviceId) return;
  const symbols = await sourceSymbols(session, deviceId);
  const values = dropped.filter((name) => symbols.declares(name));
  const rows = typedRows((values.length > 0 ? values : dropped).join(), symbols, 'This device');
  file.add(rows.map((row) => ({ ...row, deviceId })));
}
