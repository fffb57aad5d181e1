import { removeSymbolFilter } from '@pcd/model/documents';
import clsx from 'clsx';
import { Check, ListFilter, Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { Menu, MenuActions, MenuItem, MenuSeparator } from '../../ui/menu';
import { FilterDialog } from '../dialogs/filter-dialog';
import { openTable } from '../sheet/device-table';
import type { Sheet } from '../sheet/sheet';

export function FilterMenu({ sheet }: { sheet: Sheet }): ReactNode {
  const name = useStore(
    sheet.store,
    ({ filters, view }) => filters.find(({ id }) => id === view.filterId)?.name,
  );
  return (
    <Menu
      trigger={
        <button
          type="button"
          title="Saved filters"
          aria-label={name ? `Filter: ${name}` : 'Saved filters'}
          className={clsx(
            'flex h-6 shrink-0 items-center gap-1.5 rounded-md px-2',
            name ? 'bg-selected text-accent' : 'text-muted hover:text-ink',
          )}
        >
          <ListFilter size={14} />
          {name && <span className="max-w-24 truncate">{name}</span>}
        </button>
      }
    >
      <FilterChoices sheet={sheet} />
    </Menu>
  );
}

function FilterChoices({ sheet }: { sheet: Sheet }): ReactNode {
  const { filters, view, device } = useStore(sheet.store);
  const filter = filters.find(({ id }) => id === view.filterId);
  const isEnabled = !device?.readOnly;
  const { doc } = openTable(sheet.session, sheet.deviceId);
  return (
    <>
      {filters.map(({ id, name }) => (
        <MenuItem key={id} onSelect={() => sheet.changeView({ source: 'device', filterId: id })}>
          <Check size={14} className={clsx(id !== filter?.id && 'invisible')} /> {name}
        </MenuItem>
      ))}
      {filters.length > 0 && <MenuSeparator />}
      <MenuActions
        actions={[
          {
            label: 'New filter…',
            icon: Plus,
            isEnabled,
            run: () => sheet.showDialog(<FilterDialog sheet={sheet} />),
          },
          ...(filter
            ? [
                {
                  label: `Change ${filter.name}…`,
                  icon: Pencil,
                  isEnabled,
                  run: () => sheet.showDialog(<FilterDialog sheet={sheet} filter={filter} />),
                },
                {
                  label: `Delete ${filter.name}`,
                  icon: Trash2,
                  isEnabled,
                  run: () => removeSymbolFilter(doc, filter.id),
                },
              ]
            : []),
        ]}
      />
    </>
  );
}
