import type { Shape } from '@pcd/compiler/fupla';
import type { RunningPage } from '@pcd/diagram';
import { type Address, InputError } from '@pcd/model';
import {
  type AdjustParameter,
  type FBox,
  formatValue,
  parseValue,
  type Variable,
} from '@pcd/model/fupla';
import { Fragment, type ReactNode, useMemo, useState } from 'react';
import { attempt, explain } from '../../api/api';
import { actOn, type BuildKey, valueOf } from '../../canvas/online/running-build';
import { useReading } from '../../online/use-reading';
import { Button } from '../../ui/button';
import { useWorkbench } from '../../workbench/session';
import { type Diagram, useDiagram } from '../diagram';
import { FileValue, isWide, labelOf, OnlineValue } from './adjust-values';
import { valueText } from './value-text';

interface Props {
  diagram: Diagram;
  item: FBox;
  shape: Shape;
  build: BuildKey;
  running: RunningPage;
  onValues(values: Record<string, number>): void;
}

interface Row {
  parameter: AdjustParameter;
  address: Address | undefined;
  inFile: number;
  online: number | undefined;
}

/** The kept variables that an FBox's author wants to be seen. */
export function viewsOf({ variables }: Shape): Variable[] {
  return variables.filter(({ kept, label, size }) => kept && label && !size);
}

/** An FBox's parameters in the file and in the controller, side by side. */
export function OnlineAdjust({ diagram, item, shape, build, running, onValues }: Props): ReactNode {
  const mayCommand = useWorkbench((state) => state.mayCommand);
  const layout = useDiagram(diagram, () => diagram.layout);
  const addresses = useMemo(
    () =>
      new Map(
        [...shape.adjust, ...viewsOf(shape)].map(({ id }) => [
          id,
          running.memberOf(layout, item, id),
        ]),
      ),
    [running, layout, item, shape],
  );
  const { reading, isStale } = useReading(
    useMemo(() => [...addresses.values()].filter((each) => each !== undefined), [addresses]),
  );
  const read = (id: string): number | undefined =>
    reading?.buildId === build.buildId ? valueOf(reading, addresses.get(id)) : undefined;
  /** What has been typed and not yet written, and why it cannot be. */
  const [drafts, setDrafts] = useState<
    Record<string, { text: string; fault?: string } | undefined>
  >({});
  const setDraft = (id: string, text?: string, fault?: string): void =>
    setDrafts((before) => ({ ...before, [id]: text === undefined ? undefined : { text, fault } }));

  const builtValues = running.builtFBox(layout, item)?.values;
  const rows = shape.adjust.map((parameter): Row => {
    const { id, initial, constant } = parameter;
    const online = constant ? (builtValues?.[id] ?? initial) : read(id);
    return { parameter, address: addresses.get(id), inFile: item.values?.[id] ?? initial, online };
  });
  const typed = rows.filter(({ parameter }) => drafts[parameter.id]);
  const differing = rows.filter(
    ({ address, inFile, online }) => address && online !== undefined && online !== inFile,
  );

  function write(values: [Row, number][]): void {
    void attempt(async () => {
      const writes = values.flatMap(([{ address }, value]) =>
        address ? [{ type: 'write', address, value } as const] : [],
      );
      if (writes.length > 0 && !(await actOn(build, ...writes))) return;
      for (const [{ parameter }] of values) setDraft(parameter.id);
    });
  }

  /** Values that were typed together belong together, so one fault holds back all. */
  function writeTyped(chosen: Row[]): void {
    const values = chosen.flatMap((row): [Row, number][] => {
      const { text = '' } = drafts[row.parameter.id] ?? {};
      try {
        return [[row, parseValue(text, row.parameter)]];
      } catch (error) {
        setDraft(row.parameter.id, text, explain(error));
        return [];
      }
    });
    if (values.length === chosen.length) write(values);
  }

  function saveToFile(): void {
    // A program or a supervision system may have written anything.
    const checked = ({
      parameter: { id, label, min, max },
      online = NaN,
    }: Row): [string, number] => {
      if (online >= min && online <= max) return [id, online];
      throw new InputError(`${label} is out of its range in the controller, so nothing was saved.`);
    };
    void attempt(() => onValues(Object.fromEntries(differing.map(checked))));
  }

  return (
    <>
      <div className="grid grid-cols-[minmax(0,1fr)_28%_28%] items-center gap-1.5 tabular-nums">
        <span className="col-start-2 pr-1.5 text-right text-xs text-muted">In file</span>
        <span className="pr-1.5 text-right text-xs text-muted">Online</span>
        {rows.map((row) => {
          const { parameter, address, inFile, online } = row;
          const { id } = parameter;
          return (
            <Fragment key={id}>
              <span className="col-start-1 wrap-anywhere">
                {labelOf(parameter)}
                {isWide(parameter) && ' in file'}
              </span>
              <FileValue
                parameter={parameter}
                value={inFile}
                onValue={(value) => onValues({ [id]: value })}
              />
              {isWide(parameter) && <span className="col-start-1 text-muted">online</span>}
              <OnlineValue
                {...{ parameter, isStale, value: online, draft: drafts[id] }}
                differs={online !== undefined && online !== inFile}
                isWritable={address !== undefined && online !== undefined && !isStale && mayCommand}
                onType={(text) => setDraft(id, text)}
                onWrite={() => drafts[id] && writeTyped([row])}
              />
            </Fragment>
          );
        })}
        {viewsOf(shape).map((view) => (
          <Fragment key={view.id}>
            <span className="col-span-2 col-start-1">{labelOf(view)}</span>
            <output
              aria-label={labelOf(view)}
              aria-live="off"
              className={`pr-1.5 text-right leading-7 ${isStale ? 'text-muted line-through' : ''}`}
            >
              {viewText(read(view.id), view)}
            </output>
          </Fragment>
        ))}
      </div>
      {rows.length > 0 && (
        <div className="mt-1 flex flex-wrap gap-1.5">
          <Button
            title="Take the controller's values into the file"
            disabled={isStale || differing.length === 0}
            onClick={saveToFile}
          >
            Save to file
          </Button>
          <Button
            title="Write the file's values to the controller"
            disabled={isStale || !mayCommand || differing.length === 0}
            onClick={() => write(differing.map((row) => [row, row.inFile]))}
          >
            Restore from file
          </Button>
          {typed.length > 0 && (
            <Button look="primary" disabled={isStale} onClick={() => writeTyped(typed)}>
              {typed.length > 1 ? `Write all ${typed.length}` : 'Write'}
            </Button>
          )}
        </div>
      )}
    </>
  );
}

function viewText(word: number | undefined, view: Variable): string {
  if (word === undefined) return '–';
  return view.type === 'float' ? valueText(word, 'float') : formatValue(word, view);
}
