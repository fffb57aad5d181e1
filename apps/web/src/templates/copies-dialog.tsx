import {
  addressOf,
  type CopyRow,
  type CopySettings,
  type Destination,
  MAX_COPIES,
  movingRows,
  planCopies,
  type PlannedRow,
  renumbered,
} from '@pcd/compiler/fupla';
import { LAST_ADDRESS, MEDIA } from '@pcd/model';
import { type ReactNode, useMemo, useState } from 'react';
import { attempt } from '../api/api';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { countOf } from '../ui/parts';
import { useSession } from '../workbench/session';
import { RowTable } from './row-table';
import { CELL_LOOK, WholeNumber } from './whole-number';

interface Props {
  name: string;
  rows: CopyRow[];
  /** Unknown until the device has been checked. */
  destination: Destination | undefined;
  onInsert(plan: PlannedRow[], settings: CopySettings): void;
  /** The settings that only one kind of template has. */
  children?: ReactNode;
}

const NOWHERE: Destination = { visible: [], addressed: [], fboxNames: [] };

/** Asks for the names and addresses of a template's copies, whatever its kind. */
export function CopiesDialog(props: Props): ReactNode {
  return (
    <Modal
      isWide
      title={`Insert ${props.name}`}
      lead="A # in a name or comment becomes the index of the copy."
      onClose={useSession().showDialog}
    >
      <CopiesForm {...props} />
    </Modal>
  );
}

function CopiesForm({ rows, destination, onInsert, children }: Props): ReactNode {
  const [settings, setSettings] = useState<CopySettings>({
    copies: 1,
    baseIndex: 1,
    prefix: '',
    rows,
  });
  const change = (fields: Partial<CopySettings>): void => setSettings({ ...settings, ...fields });
  const plan = useMemo(() => planCopies(settings, destination ?? NOWHERE), [settings, destination]);
  const faults = plan.filter(({ fault }) => fault).length;

  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        void attempt(() => onInsert(plan, settings));
      }}
    >
      <div className="flex flex-wrap gap-3 font-medium [&_input]:mt-1 [&_input]:font-normal">
        <label className="w-20">
          Copies
          <WholeNumber
            min={1}
            max={MAX_COPIES}
            value={settings.copies}
            onChange={(copies) => change({ copies })}
          />
        </label>
        <label className="w-20">
          Base index
          <WholeNumber
            min={0}
            max={99_999}
            value={settings.baseIndex}
            onChange={(baseIndex) => change({ baseIndex })}
          />
        </label>
        <label className="w-40 grow">
          Group prefix
          <input
            className={CELL_LOOK}
            placeholder="Such as Room#"
            maxLength={60}
            value={settings.prefix}
            onChange={({ target }) => change({ prefix: target.value })}
          />
        </label>
        {MEDIA.map((medium) => {
          const [lowest] = movingRows(settings.rows, medium);
          return (
            lowest && (
              <label key={medium} className="w-20" title={`Renumbers all ${medium} from here`}>
                First {medium}
                <WholeNumber
                  min={0}
                  max={LAST_ADDRESS[medium]}
                  value={addressOf(lowest.fields) ?? 0}
                  onChange={(first) => change({ rows: renumbered(settings.rows, medium, first) })}
                />
              </label>
            )
          );
        })}
      </div>
      {children}
      {plan.length > 0 && (
        <RowTable
          plan={plan}
          onChange={(index, row) => change({ rows: settings.rows.with(index, row) })}
        />
      )}
      <div className="sticky -bottom-6 -mb-6 flex items-center justify-end gap-3 bg-surface py-3">
        <p role="status" className={faults > 0 ? 'text-danger' : 'text-muted'}>
          {!destination
            ? "Reading the device's symbols"
            : faults > 0 && `${countOf(faults, 'row')} to mend first`}
        </p>
        <Button type="submit" look="primary" className="h-9" disabled={!destination || faults > 0}>
          {settings.copies === 1 ? 'Insert 1 copy' : `Insert ${settings.copies} copies`}
        </Button>
      </div>
    </form>
  );
}
