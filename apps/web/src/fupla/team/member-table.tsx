import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { CELL_LOOK } from '../../templates/whole-number';

export interface Column<Member> {
  field: keyof Member & string;
  title: string;
  /** A text, a number, or one of these values with their names. */
  takes: 'text' | 'number' | readonly (readonly [value: unknown, name: string])[];
  isRequired?: boolean;
}

interface Props<Member> {
  /** Such as `input`. */
  noun: string;
  columns: Column<Member>[];
  members: Member[] | undefined;
  blank: Member;
  onChange(members: Member[]): void;
}

/** The pins, parameters or variables of an FBox, a row for each. */
export function MemberTable<Member extends { id: string }>(props: Props<Member>): ReactNode {
  const { noun, columns, members = [], blank, onChange } = props;
  return (
    <section>
      <div className="flex items-center gap-1">
        <h3 className="font-medium first-letter:uppercase">{noun}s</h3>
        <Button
          look="quiet"
          icon={Plus}
          aria-label={`Add ${noun}`}
          onClick={() => onChange([...members, blank])}
        />
      </div>
      {members.length > 0 && (
        <table className="w-full table-fixed">
          <thead className="text-left text-xs text-muted">
            <tr>
              {['Name', ...columns.map(({ title }) => title)].map((title) => (
                <th key={title} className="font-medium">
                  {title}
                </th>
              ))}
              <td className="w-7" />
            </tr>
          </thead>
          {/* Number fields hold their own text, so they start afresh when a row goes. */}
          <tbody key={members.length}>
            {members.map((member, index) => (
              <tr key={index}>
                {[
                  { field: 'id', title: 'Name', takes: 'text', isRequired: true } as Column<Member>,
                  ...columns,
                ].map((column) => (
                  <td key={column.field} className="pt-1 pr-1">
                    <Cell
                      label={`${column.title} of ${noun} ${index + 1}`}
                      column={column}
                      value={member[column.field]}
                      onChange={(value) =>
                        onChange(members.with(index, { ...member, [column.field]: value }))
                      }
                    />
                  </td>
                ))}
                <td className="pt-1">
                  <Button
                    look="quiet"
                    icon={X}
                    aria-label={`Remove ${noun} ${index + 1}`}
                    onClick={() => onChange(members.toSpliced(index, 1))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

interface CellProps<Member> {
  label: string;
  column: Column<Member>;
  value: unknown;
  onChange(value: unknown): void;
}

function Cell<Member>({ label, column, value, onChange }: CellProps<Member>): ReactNode {
  const { takes, isRequired } = column;
  const common = { 'aria-label': label, className: CELL_LOOK, required: isRequired };
  if (takes === 'text') {
    return (
      <input
        {...common}
        maxLength={200}
        value={String(value ?? '')}
        onChange={({ target }) => onChange(target.value || (isRequired ? '' : undefined))}
      />
    );
  }
  if (takes === 'number') {
    return (
      <input
        {...common}
        type="number"
        step={isRequired ? 1 : 'any'}
        defaultValue={String(value ?? '')}
        onChange={({ target }) => onChange(target.value ? target.valueAsNumber : undefined)}
      />
    );
  }
  return (
    <select
      {...common}
      value={takes.findIndex(([each]) => each === value)}
      onChange={({ target }) => onChange(takes[Number(target.value)]?.[0])}
    >
      {takes.map(([, name], index) => (
        <option key={name} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
}
