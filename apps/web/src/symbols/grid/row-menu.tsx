import { Fragment, type ReactNode } from 'react';
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu';
import { rowCommands } from '../sheet/commands';
import type { Sheet } from '../sheet/sheet';

interface RowMenuProps {
  sheet: Sheet;
  at: { left: number; top: number };
  isOpen: boolean;
  onClose(): void;
}

/** The selection's menu, at a point of the window. */
export function RowMenu({ sheet, at, isOpen, onClose }: RowMenuProps): ReactNode {
  return (
    <Menu
      // Beside the point it has the whole height of the window.
      side="right"
      open={isOpen}
      onOpenChange={onClose}
      trigger={
        <button
          type="button"
          aria-label="Menu of the selection"
          data-passes-focus
          tabIndex={-1}
          className="fixed size-0"
          style={at}
          onFocus={() => sheet.focus()}
        />
      }
    >
      <Commands sheet={sheet} />
    </Menu>
  );
}

function Commands({ sheet }: { sheet: Sheet }): ReactNode {
  return rowCommands(sheet).map((section, index) => (
    <Fragment key={index}>
      {index > 0 && <MenuSeparator />}
      {section.map(({ label, icon: Icon, keys, isEnabled, run }) => (
        <MenuItem key={label} disabled={!isEnabled} onSelect={() => setTimeout(run)}>
          <Icon size={14} className="text-muted" /> {label}
          <kbd className="ml-auto pl-6 font-sans text-xs text-muted">{keys}</kbd>
        </MenuItem>
      ))}
    </Fragment>
  ));
}
