import { Command as Palette } from 'cmdk';
import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { placeOfSymbol } from '../builds/wording';
import { draftActions, historyActions } from '../drafts/actions';
import { deviceActions, fileActions, projectActions } from '../project/actions';
import { useToolActions } from '../project/tools-menu';
import { useControlActions } from '../safety/control-menu';
import { OVERLAY_LOOK, SHEET_LOOK } from '../ui/dialog';
import type { Action } from '../ui/menu';
import { Heading } from '../ui/parts';
import { useCommands } from './commands';
import { paneActions } from './pane-actions';
import { activeDevice, useSession, useWorkbench } from './session';
import { viewById, viewsOf } from './views';

const MAX_MATCHES = 30;

interface Entry {
  label: string;
  detail: string;
  run(): void;
}

export function CommandPalette(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { build } = useCommands();

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    const key = event.key.toLowerCase();
    if (key === 'k') setOpen(!isOpen);
    else if (key === 'b' && build.isEnabled) build.run();
    // Edits save themselves, but hands press Ctrl+S anyway.
    else if (key !== 's') return;
    event.preventDefault();
    event.stopPropagation();
  });
  useEffect(() => {
    // In the capture phase, to come before the editor's own keys.
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, []);

  return (
    <>
      <button
        type="button"
        className="flex h-7 w-full max-w-80 items-center gap-2 overflow-hidden rounded-md border bg-panel px-2.5 text-muted hover:border-outline"
        onClick={() => setOpen(true)}
      >
        <Search size={14} className="shrink-0" />
        <span className="grow truncate text-left">Search files, symbols, commands</span>
        <kbd className="shrink-0 font-sans">Ctrl K</kbd>
      </button>
      <Palette.Dialog
        label="Search files, symbols and commands"
        open={isOpen}
        onOpenChange={setOpen}
        shouldFilter={false}
        overlayClassName={OVERLAY_LOOK}
        contentClassName={SHEET_LOOK}
      >
        <Matches onChosen={() => setOpen(false)} />
      </Palette.Dialog>
    </>
  );
}

function Matches({ onChosen }: { onChosen(): void }): ReactNode {
  const { store } = useSession();
  const [query, setQuery] = useState('');
  const wanted = query.trim().toLowerCase();
  const isExact = ({ label }: Entry): boolean => label.toLowerCase() === wanted;
  const groups = Object.entries(useEntries()).map(([title, entries]) => ({
    title,
    matches: entries
      .filter(({ label }) => label.toLowerCase().includes(wanted))
      .sort((one, other) => Number(isExact(other)) - Number(isExact(one)))
      .slice(0, MAX_MATCHES),
  }));
  const searchAll: Entry = {
    label: `Find "${query.trim()}" in all files`,
    detail: '',
    run: () => store.setState({ searchText: query.trim(), bottomTab: 'search' }),
  };
  if (wanted) groups.push({ title: 'Search', matches: [searchAll] });

  return (
    <>
      <Palette.Input
        value={query}
        onValueChange={setQuery}
        placeholder="Type a name"
        className="h-11 w-full border-b px-4 text-sm outline-none placeholder:text-muted"
      />
      <Palette.List className="max-h-[55vh] overflow-auto p-2">
        {groups
          .filter(({ matches }) => matches.length > 0)
          .map(({ title, matches }) => (
            <Palette.Group
              key={title}
              value={title}
              heading={
                <div className="p-2">
                  <Heading>{title}</Heading>
                </div>
              }
            >
              {matches.map(({ label, detail, run }, index) => (
                <Palette.Item
                  key={index}
                  value={`${title} ${index}`}
                  className="flex h-8 cursor-pointer items-center justify-between gap-4 rounded px-2 data-[selected=true]:bg-selected"
                  onSelect={() => {
                    onChosen();
                    run();
                  }}
                >
                  <span className="truncate">{label}</span>
                  <span className="truncate text-muted">{detail}</span>
                </Palette.Item>
              ))}
            </Palette.Group>
          ))}
      </Palette.List>
    </>
  );
}

function useEntries(): Record<string, Entry[]> {
  const session = useSession();
  const commands = useCommands();
  const tree = useWorkbench((state) => state.tree);
  const symbols = useWorkbench(({ check }) => check?.symbols);
  const device = useWorkbench(activeDevice);
  const viewId = useWorkbench((state) => state.viewId);
  const view = viewById(tree, viewId);
  const tools = useToolActions();
  const control = useControlActions();
  const diagram = useWorkbench((state) => state.chart ?? state.diagram);
  const codeCommands = useWorkbench((state) => state.codeCommands);
  return {
    Commands: Object.values(commands)
      .filter(({ isEnabled }) => isEnabled)
      .map(({ label, hint, run }) => ({ label, detail: hint, run })),
    Control: entriesFor(control),
    Project: entriesFor(projectActions(session)),
    History: entriesFor([...historyActions(session), ...draftActions(session)]),
    Diagram: entriesFor(diagram?.paletteCommands() ?? []),
    Code: entriesFor(codeCommands?.() ?? []),
    Editors: entriesFor(paneActions(session)),
    'Files and views': viewsOf(tree).map(({ id, title, device }) => ({
      label: title,
      detail: device?.name ?? 'Common files',
      run: () => session.openView(id),
    })),
    Symbols: (symbols ?? []).map((symbol) => ({
      label: symbol.name,
      detail: placeOfSymbol(symbol),
      run: () => session.openPlace(symbol),
    })),
    'Open file': view?.kind === 'file' ? entriesFor(fileActions(session, view), view.title) : [],
    'Active device': device ? entriesFor(deviceActions(session, device), device.name) : [],
    Tools: entriesFor(tools),
  };
}

function entriesFor(actions: Action[], detail = ''): Entry[] {
  return actions
    .filter(({ isEnabled = true }) => isEnabled)
    .map(({ label, keys, run }) => ({ label, detail: keys?.[0] ?? detail, run }));
}
