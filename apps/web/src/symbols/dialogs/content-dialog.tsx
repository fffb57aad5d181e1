import type { OrderedSymbol } from '@pcd/model/documents';
import { type ReactNode, useId, useState } from 'react';
import { EditDialog } from '../../project/edit-dialog';
import { Field, INPUT_LOOK } from '../../ui/form';
import { countOf } from '../../ui/parts';
import { contentOfForm, formOfContent, valuesOf } from '../rows/content';
import { changeRows } from '../sheet/row-edits';
import type { Sheet } from '../sheet/sheet';

export function ContentDialog({ sheet, row }: { sheet: Sheet; row: OrderedSymbol }): ReactNode {
  const isText = !/DB/i.test(row.type);
  const [form, setForm] = useState(() => formOfContent(row.content ?? '', isText));
  const id = useId();

  function save(): void {
    const entry = sheet.state.entries.find(({ key }) => key === row.id);
    if (!entry) throw new Error('This symbol has been deleted meanwhile.');
    changeRows(sheet, [entry], (now) => ({ ...now, content: contentOfForm(form, isText) }));
  }

  return (
    <EditDialog title={`${isText ? 'Text' : 'DB'} ${row.name}`} submitLabel="Apply" onSubmit={save}>
      <div className="flex flex-col gap-1">
        <label htmlFor={id} className="font-medium">
          {isText ? 'Text' : 'Values'}
        </label>
        <textarea
          id={id}
          rows={isText ? 4 : 8}
          spellCheck={false}
          aria-describedby={`${id}-hint`}
          className={`py-1.5 font-mono ${INPUT_LOOK}`}
          value={form.body}
          onChange={({ target }) => setForm({ ...form, body: target.value })}
        />
        <p id={`${id}-hint`} className="text-xs text-muted">
          {isText
            ? 'Plain text, or pieces as in IL: "Level: $", Level.04T, "<CR><LF>"'
            : `${countOf(valuesOf(form.body).length, 'value')}. Write one to a line, or part them by commas.`}
        </p>
      </div>
      <Field
        label="Size"
        required={false}
        autoComplete="off"
        hint={`Empty, it is as long as its content. A longer one is filled up with ${isText ? 'spaces' : '0'}.`}
        value={form.size}
        onChange={({ target }) => setForm({ ...form, size: target.value })}
      />
    </EditDialog>
  );
}
