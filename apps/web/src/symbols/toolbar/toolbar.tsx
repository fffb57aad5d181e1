import {
  ChevronsDownUp,
  ChevronsUpDown,
  Columns3,
  Download,
  Ellipsis,
  FolderPlus,
  List,
  ListTree,
  type LucideIcon,
  Plus,
  Redo2,
  TextSearch,
  Undo2,
  Upload,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { attempt } from '../../api/api';
import { Button } from '../../ui/button';
import { SearchField } from '../../ui/form';
import { Menu, MenuActions } from '../../ui/menu';
import { NewGroupDialog } from '../dialogs/group-dialogs';
import { chooseImport, showExport } from '../dialogs/lists';
import { COLUMN_IDS, type ColumnId } from '../rows/columns';
import { addAtEnd } from '../sheet/commands';
import { membersByGroup } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';
import type { Source } from '../sheet/view';
import { ColumnTicks } from './column-ticks';
import { FilterMenu } from './filter-menu';

interface Props {
  sheet: Sheet;
}

export const SymbolsToolbar = memo(function SymbolsToolbar({ sheet }: Props): ReactNode {
  const isTree = useStore(sheet.store, ({ layout }) => layout.isTree);
  const canAdd = useStore(sheet.store, ({ lines }) => lines.at(-1)?.kind === 'new');
  const canUndo = useStore(sheet.store, () => sheet.history.next('undo') !== undefined);
  const canRedo = useStore(sheet.store, () => sheet.history.next('redo') !== undefined);

  const tool = (
    label: string,
    icon: LucideIcon,
    isEnabled: boolean,
    run: () => void,
  ): ReactNode => (
    <Button
      look="quiet"
      icon={icon}
      aria-label={label}
      title={label}
      disabled={!isEnabled}
      onClick={() => {
        void attempt(run);
        sheet.focus();
      }}
    />
  );
  return (
    <div className="flex shrink-0 flex-wrap items-center border-b px-1.5 py-0.5">
      <Sources sheet={sheet} />
      <FilterMenu sheet={sheet} />
      <Search sheet={sheet} />
      {tool('Add symbol', Plus, canAdd, () => addAtEnd(sheet))}
      {tool(
        isTree ? 'Show as a flat list' : 'Show groups as a tree',
        isTree ? List : ListTree,
        true,
        () => sheet.changeLayout({ isTree: !isTree }),
      )}
      {tool('Undo', Undo2, canUndo, () => sheet.travel('undo'))}
      {tool('Redo', Redo2, canRedo, () => sheet.travel('redo'))}
      <ShownColumns sheet={sheet} />
      <Menu
        trigger={
          <Button
            look="quiet"
            icon={Ellipsis}
            aria-label="More for symbols"
            title="Import, export and groups"
          />
        }
      >
        <MoreActions sheet={sheet} />
      </Menu>
    </div>
  );
});

function Sources({ sheet }: Props): ReactNode {
  const chosen = useStore(sheet.store, ({ view, filters }) =>
    filters.some(({ id }) => id === view.filterId) ? undefined : view.source,
  );
  const fileName = useStore(sheet.store, ({ file }) => file?.name ?? 'File');
  const sources: [Source, string][] = [
    ['file', fileName],
    ['device', 'Device'],
    ['publics', 'All Publics'],
    ['system', 'System'],
  ];
  return (
    <div role="group" aria-label="Which symbols" className="flex shrink-0">
      {sources.map(([source, title]) => (
        <button
          key={source}
          type="button"
          aria-label={source === 'file' ? `Symbols of ${title}` : undefined}
          aria-pressed={source === chosen}
          className="h-6 max-w-32 truncate rounded-md px-2 text-muted hover:text-ink aria-pressed:bg-selected aria-pressed:text-accent"
          onClick={() => sheet.changeView({ source, filterId: undefined })}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

function Search({ sheet }: Props): ReactNode {
  const { search, searchIn } = useStore(sheet.store, ({ view }) => view);
  const count = useStore(sheet.store, ({ listed }) => listed.length);
  return (
    <div className="flex min-w-36 grow basis-0 items-center justify-end pl-2">
      <span role="status" className="px-2 text-xs whitespace-nowrap text-muted tabular-nums">
        {search.trim() && `${count.toLocaleString()} found`}
      </span>
      <SearchField
        label="Find symbols"
        title="* stands for any characters, and ? for one"
        className="h-6! w-40 min-w-20 shrink"
        value={search}
        onChange={({ target }) => sheet.changeView({ search: target.value })}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
          event.preventDefault();
          sheet.goTo(sheet.state.listed[0]?.key ?? '');
          sheet.focus();
        }}
      />
      <ColumnTicks
        label="Columns to search"
        icon={TextSearch}
        columns={COLUMN_IDS}
        ticked={searchIn}
        onChange={(ticked) => sheet.changeView({ searchIn: ticked })}
      />
    </div>
  );
}

function ShownColumns({ sheet }: Props): ReactNode {
  const hidden = useStore(sheet.store, ({ layout }) => layout.hidden);
  const others = (some: ColumnId[]): ColumnId[] => COLUMN_IDS.filter((id) => !some.includes(id));
  return (
    <ColumnTicks
      label="Columns to show"
      icon={Columns3}
      columns={others(['name'])}
      ticked={others(hidden)}
      onChange={(ticked) => sheet.changeLayout({ hidden: others(ticked) })}
    />
  );
}

function MoreActions({ sheet }: Props): ReactNode {
  const { lines, listed, layout } = useStore(sheet.store);
  const canAdd = lines.at(-1)?.kind === 'new';
  const hasGroups = layout.isTree && lines.some(({ kind }) => kind === 'group');
  const foldAll = (isFolded: boolean) => () => sheet.fold(membersByGroup(listed).keys(), isFolded);
  return (
    <MenuActions
      actions={[
        {
          label: 'Import symbols…',
          icon: Upload,
          isEnabled: canAdd,
          run: () => void attempt(() => chooseImport(sheet)),
        },
        {
          label: 'Export symbols…',
          icon: Download,
          isEnabled: listed.length > 0,
          run: () => void attempt(() => showExport(sheet)),
        },
        {
          label: 'New group…',
          icon: FolderPlus,
          isEnabled: canAdd,
          run: () => sheet.showDialog(<NewGroupDialog sheet={sheet} />),
        },
        {
          label: 'Fold all groups',
          icon: ChevronsDownUp,
          isEnabled: hasGroups,
          run: foldAll(true),
        },
        {
          label: 'Unfold all groups',
          icon: ChevronsUpDown,
          isEnabled: hasGroups,
          run: foldAll(false),
        },
      ]}
    />
  );
}
