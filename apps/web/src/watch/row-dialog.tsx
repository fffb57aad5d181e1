import { InputError, type WatchRow } from '@pcd/model';
import type { ReactNode } from 'react';
import { EditDialog } from '../project/edit-dialog';
import { Choice, Field } from '../ui/form';
import { useWorkbench } from '../workbench/session';
import { sourceSymbols } from './source-symbols';
import { typedRows } from './typed-rows';
import { formatsFor } from './value-text';
import type { Row, WatchView } from './watch-view';

export function RowDialog({ view, row }: { view: WatchView; row: Row }): ReactNode {
  const { session, file } = view;
  const devices = useWorkbench(({ tree }) => tree?.devices) ?? [];

  async function targetFor(typed: string, deviceId: string): Promise<string> {
    if (typed === row.target && deviceId === row.source) return typed;
    const name = devices.find(({ id }) => id === deviceId)?.name ?? 'The device';
    const [only, other] = typedRows(typed, await sourceSymbols(session, deviceId), name);
    if (!only || other) throw new InputError('Give one symbol or address.');
    return only.target;
  }

  async function save(field: (name: string) => string): Promise<void> {
    const fields: Omit<WatchRow, 'id'> = {
      target: await targetFor(field('target'), field('device')),
      deviceId: file.nameFor(field('device')),
      format: formatsFor(undefined).find(([format]) => format === field('format'))?.[0],
      comment: field('comment').trim() || undefined,
    };
    const changed = Object.entries(fields).filter(([key, is]) => is !== row[key as keyof Row]);
    file.change(row.id, Object.fromEntries(changed));
  }

  return (
    <EditDialog title={`Properties of ${row.target}`} submitLabel="Apply" onSubmit={save}>
      <Field label="Symbol or address" name="target" defaultValue={row.target} autoComplete="off" />
      <Choice
        label="Device"
        name="device"
        defaultValue={row.source}
        options={devices.map(({ id, name }) => [id, name])}
      />
      <Choice
        label="Format"
        name="format"
        defaultValue={row.format}
        options={formatsFor(undefined).map(([format = '', text]) => [format, text])}
      />
      <Field
        label="Comment"
        name="comment"
        hint="Left empty, the symbol's own comment shows."
        defaultValue={row.comment}
        maxLength={1000}
        required={false}
      />
    </EditDialog>
  );
}
