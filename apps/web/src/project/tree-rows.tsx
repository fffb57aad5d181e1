import clsx from 'clsx';
import { ChevronRight, Ellipsis } from 'lucide-react';
import { type ComponentProps, createContext, type ReactNode, use, useState } from 'react';
import { type Action, Menu, MenuActions } from '../ui/menu';

const Depth = createContext(0);

interface RowProps extends Omit<ComponentProps<'button'>, 'name'> {
  /** For the label of its menu. */
  name: string;
  actions?: () => Action[];
}

function scrollIntoView(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}

/** A line of the tree. Its menu opens from its button, or on a right click. */
export function Row({ name, actions, ...button }: RowProps): ReactNode {
  // Unset until it is first opened: a menu for each of many rows is slow to make.
  const [isMenuOpen, setMenuOpen] = useState<boolean>();
  return (
    <div
      className="group/row flex h-7 items-center pr-1 [content-visibility:auto] hover:bg-hover has-aria-[current=true]:bg-selected"
      onContextMenu={(event) => {
        if (actions) event.preventDefault();
        setMenuOpen(true);
      }}
    >
      <button
        type="button"
        className="flex h-full min-w-0 grow items-center gap-1.5 text-left"
        ref={button['aria-current'] ? scrollIntoView : undefined}
        style={{ paddingLeft: 8 + use(Depth) * 16 }}
        {...button}
      />
      {!actions ? (
        <span className="w-7 shrink-0" />
      ) : isMenuOpen === undefined ? (
        <MenuButton name={name} isQuiet aria-haspopup="menu" onClick={() => setMenuOpen(true)} />
      ) : (
        <Menu
          open={isMenuOpen}
          onOpenChange={setMenuOpen}
          trigger={<MenuButton name={name} isQuiet />}
        >
          {isMenuOpen && <MenuActions actions={actions()} />}
        </Menu>
      )}
    </div>
  );
}

export function MenuButton({
  name,
  isQuiet,
  ...trigger
}: ComponentProps<'button'> & {
  name: string;
  isQuiet?: boolean;
}): ReactNode {
  return (
    <button
      type="button"
      aria-label={`Menu of ${name}`}
      className={clsx(
        'ml-1 grid size-6 shrink-0 place-items-center rounded text-muted hover:bg-line',
        isQuiet &&
          'opacity-0 group-focus-within/row:opacity-100 group-hover/row:opacity-100 aria-expanded:opacity-100 pointer-coarse:opacity-100',
      )}
      {...trigger}
    >
      <Ellipsis size={14} />
    </button>
  );
}

interface BranchProps extends Pick<RowProps, 'name' | 'actions' | 'title' | 'children'> {
  label?: ReactNode;
  /** Until the user has opened or closed it. */
  isOpenAtFirst?: boolean;
}

export function Branch({ label, isOpenAtFirst = true, children, ...row }: BranchProps): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const depth = use(Depth);
  const isOpen = chosen ?? isOpenAtFirst;
  return (
    <>
      <Row {...row} aria-expanded={isOpen} onClick={() => setChosen(!isOpen)}>
        <ChevronRight size={14} className={clsx('shrink-0 text-muted', isOpen && 'rotate-90')} />
        {label ?? <span className="grow truncate">{row.name}</span>}
      </Row>
      {isOpen && <Depth value={depth + 1}>{children}</Depth>}
    </>
  );
}
