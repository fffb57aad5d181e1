import { addressOf, type CopyRow, type PlannedRow } from '@pcd/compiler/fupla';
import type { SymbolFields } from '@pcd/model';
import type { ReactNode } from 'react';
import { CELL_LOOK, WholeNumber } from './whole-number';

const COLUMNS = {
  Name: '',
  Type: 'w-16',
  'Address or value': 'w-28',
  Step: 'w-18',
  Comment: '',
  Shared: 'w-14 text-center',
};

interface Props {
  plan: PlannedRow[];
  onChange(index: number, row: CopyRow): void;
}

export function RowTable({ plan, onChange }: Props): ReactNode {
  return (
    <table
      aria-label="Symbols of the template"
      className="w-full table-fixed tabular-nums [&_td]:px-1"
    >
      <thead className="border-b text-left text-xs text-muted">
        <tr>
          {Object.entries(COLUMNS).map(([title, look]) => (
            <th key={title} className={`h-7 px-1 font-medium ${look}`}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      {plan.map((planned, index) => (
        <Row key={index} planned={planned} onChange={(row) => onChange(index, row)} />
      ))}
    </table>
  );
}

function Row({
  planned,
  onChange,
}: {
  planned: PlannedRow;
  onChange(row: CopyRow): void;
}): ReactNode {
  const { row, fault } = planned;
  const { kind, key, fields, isShared } = row;
  const cell = (field: 'name' | 'value' | 'comment', label: string): ReactNode => (
    <input
      aria-label={`${label} of ${key}`}
      className={CELL_LOOK}
      maxLength={200}
      value={fields[field]}
      onChange={({ target }) => onChange({ ...row, fields: { ...fields, [field]: target.value } })}
    />
  );
  return (
    <tbody className="border-b">
      <tr className="[&>td]:pt-1.5">
        <td>
          {kind === 'address' ? (
            <span className="text-muted">No symbol</span>
          ) : (
            cell('name', 'Name')
          )}
        </td>
        <td className="truncate">{kind === 'fbox' ? 'FBox' : fields.type}</td>
        <td>{(kind === 'symbol' || kind === 'address') && cell('value', 'Address')}</td>
        <td>
          {!isShared && addressOf(fields) !== undefined && (
            <WholeNumber
              aria-label={`Step of ${key}`}
              min={0}
              max={16_383}
              value={row.step}
              onChange={(step) => onChange({ ...row, step })}
            />
          )}
        </td>
        <td>{kind === 'symbol' && cell('comment', 'Comment')}</td>
        <td className="text-center">
          {kind !== 'fbox' && kind !== 'declared' && (
            <input
              type="checkbox"
              aria-label={`Share ${key}`}
              className="size-4 align-middle accent-simulated"
              checked={isShared}
              onChange={({ target }) => onChange({ ...row, isShared: target.checked })}
            />
          )}
        </td>
      </tr>
      <tr>
        <td colSpan={6} className="py-1 text-xs wrap-anywhere">
          <div
            tabIndex={planned.copies.length > 12 ? 0 : undefined}
            className="max-h-12 overflow-auto text-muted"
          >
            {outcomeOf(planned)}
          </div>
          {fault && <p className="text-danger">{fault}</p>}
        </td>
      </tr>
    </tbody>
  );
}

function outcomeOf({ row, copies, isPresent }: PlannedRow): string {
  const spelt = ({ name, type, value }: SymbolFields): string =>
    [name, value && `${type} ${value}`.trim()].filter(Boolean).join(' = ');
  const all = copies.map(spelt).join('  ·  ');
  if (isPresent) return `Every copy uses the file's own ${copies[0]?.name}`;
  if (row.kind === 'outside') return `${all}: the template does not declare this`;
  return row.isShared ? `${all}, for every copy` : all;
}
