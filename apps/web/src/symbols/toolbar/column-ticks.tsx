import clsx from 'clsx';
import { Check, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Menu, MenuHeading, MenuItem } from '../../ui/menu';
import { type ColumnId, COLUMNS } from '../rows/columns';

interface ColumnTicksProps {
  label: string;
  icon: LucideIcon;
  columns: readonly ColumnId[];
  ticked: ColumnId[];
  onChange(ticked: ColumnId[]): void;
}

export function ColumnTicks({
  label,
  icon,
  columns,
  ticked,
  onChange,
}: ColumnTicksProps): ReactNode {
  return (
    <Menu trigger={<Button look="quiet" icon={icon} aria-label={label} title={label} />}>
      <MenuHeading>{label}</MenuHeading>
      {columns.map((column) => {
        const isTicked = ticked.includes(column);
        return (
          <MenuItem
            key={column}
            role="menuitemcheckbox"
            aria-checked={isTicked}
            onSelect={(event) => {
              event.preventDefault();
              onChange(isTicked ? ticked.filter((each) => each !== column) : [...ticked, column]);
            }}
          >
            <Check size={14} className={clsx(!isTicked && 'invisible')} /> {COLUMNS[column].title}
          </MenuItem>
        );
      })}
    </Menu>
  );
}
