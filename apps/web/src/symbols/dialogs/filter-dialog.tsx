import { labelSchema } from '@pcd/model';
import { saveSymbolFilter, type SymbolFilter } from '@pcd/model/documents';
import type { ReactNode } from 'react';
import { v4 as newId } from 'uuid';
import { EditDialog } from '../../project/edit-dialog';
import { Field } from '../../ui/form';
import { COLUMN_IDS, type ColumnId, COLUMNS } from '../rows/columns';
import { openTable } from '../sheet/device-table';
import type { Sheet } from '../sheet/sheet';

const EXAMPLES: Partial<Record<ColumnId, string>> = { name: 'Pump*', type: 'I, O', tags: 'HMI' };

export function FilterDialog({
  sheet,
  filter,
}: {
  sheet: Sheet;
  filter?: SymbolFilter;
}): ReactNode {
  function save(field: (name: string) => string): void {
    const id = filter?.id ?? newId();
    const name = labelSchema.parse(field('title'));
    if (sheet.state.filters.some((other) => other.id !== id && other.name === name)) {
      throw new Error(`There is a filter ${name} already.`);
    }
    const rules = COLUMN_IDS.map((column) => [column, field(column).trim()] as const);
    saveSymbolFilter(openTable(sheet.session, sheet.deviceId).doc, {
      id,
      name,
      rules: Object.fromEntries(rules.filter(([, pattern]) => pattern)),
    });
    sheet.changeView({ source: 'device', filterId: id });
  }

  return (
    <EditDialog
      title={filter ? `Filter ${filter.name}` : 'New filter'}
      lead="It lists the device's symbols that match every filled field. * stands for any characters, ? for one, and commas part alternatives. Your colleagues see it too."
      submitLabel="Save filter"
      onSubmit={save}
    >
      <div className="grid grid-cols-4 gap-3 [&_input]:w-full">
        <div className="col-span-4">
          <Field
            label="Name of the filter"
            name="title"
            autoComplete="off"
            defaultValue={filter?.name}
          />
        </div>
        {COLUMN_IDS.map((column) => (
          <Field
            key={column}
            label={COLUMNS[column].title}
            name={column}
            required={false}
            autoComplete="off"
            placeholder={EXAMPLES[column]}
            defaultValue={filter?.rules[column]}
          />
        ))}
      </div>
    </EditDialog>
  );
}
