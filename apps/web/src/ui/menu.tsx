import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface Action {
  label: string;
  icon: LucideIcon;
  isEnabled?: boolean;
  /** Such as `Ctrl+D`. The first is shown; listening for them is up to the caller. */
  keys?: string[];
  run(): void;
}

type MenuProps = DropdownMenu.DropdownMenuProps & { trigger: ReactNode; side?: 'right' };

export function Menu({ trigger, side, children, ...openState }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false} {...openState}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          side={side}
          align="start"
          collisionPadding={8}
          sideOffset={4}
          className="z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-48 overflow-auto rounded-lg border bg-surface p-1 shadow-lg outline-none"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuItem(props: DropdownMenu.DropdownMenuItemProps): ReactNode {
  return (
    <DropdownMenu.Item
      className="flex h-7 cursor-pointer items-center gap-2 rounded px-2 outline-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-selected"
      {...props}
    />
  );
}

export function MenuHeading({ children }: { children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Label className="px-2 py-1 text-xs text-muted">{children}</DropdownMenu.Label>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="my-1 border-t" />;
}

export function MenuActions({ actions }: { actions: Action[] }): ReactNode {
  return actions.map(({ label, icon: Icon, isEnabled = true, keys, run }, index) => (
    <MenuItem key={index} disabled={!isEnabled} onSelect={run}>
      <Icon size={14} className="text-muted" /> {label}
      {keys && <kbd className="ml-auto pl-6 font-sans text-xs text-muted">{keys[0]}</kbd>}
    </MenuItem>
  ));
}

/** An editor that is late in loading must not take the focus from it, which would close it. */
export function isMenuOpen(): boolean {
  return document.querySelector('[role=menu][data-state=open]') !== null;
}
