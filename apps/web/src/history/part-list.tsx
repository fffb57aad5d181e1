import type { Part, PartStatus } from '@pcd/history';
import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { Heading } from '../ui/parts';

const STATUS_LOOKS: Record<PartStatus, string> = {
  added: 'text-good',
  removed: 'text-danger',
  changed: 'text-warning',
  same: 'hidden',
};

interface PartListProps {
  parts: Part[];
  selectedId: string | undefined;
  onSelect(id: string): void;
}

export function PartList({ parts, selectedId, onSelect }: PartListProps): ReactNode {
  return parts.map(({ id, title, device, status }, index) => (
    <Fragment key={id}>
      {(index === 0 || device?.id !== parts[index - 1]?.device?.id) && (
        <div className="truncate px-3 pt-3 pb-1">
          <Heading>{device?.name ?? 'Common'}</Heading>
        </div>
      )}
      <ListButton isSelected={id === selectedId} onClick={() => onSelect(id)}>
        <span className="grow truncate">{title}</span>
        <span className={clsx('text-xs', STATUS_LOOKS[status])}>{status}</span>
      </ListButton>
    </Fragment>
  ));
}

interface ListButtonProps {
  isSelected: boolean;
  onClick(): void;
  children: ReactNode;
}

export function ListButton({ isSelected, onClick, children }: ListButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-current={isSelected}
      className={clsx(
        'flex w-full items-center gap-2 px-3 py-1 text-left',
        isSelected ? 'bg-selected' : 'hover:bg-hover',
      )}
      onClick={onClick}
    >
      {children}
    </button>
  );
}
