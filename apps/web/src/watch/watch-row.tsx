import { formatAddress } from '@pcd/model';
import { ArrowDown, ArrowUp, Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { type Action, Menu, MenuActions } from '../ui/menu';
import { useWorkbench } from '../workbench/session';
import type { DeviceState } from './live-device';
import { RowDialog } from './row-dialog';
import { checkedSymbols } from './source-symbols';
import { TrendMark } from './trend/trend-mark';
import { ValueCell } from './value-cell';
import { formatIn, formatsFor } from './value-text';
import { deviceStateOf, type Row, useWatch, type WatchView } from './watch-view';

/** The columns give way in a narrow window, and their content stays in the row's properties. */
export const ROOMY = '@max-xl:hidden';
export const WIDE = '@max-3xl:hidden';

interface Props {
  view: WatchView;
  row: Row;
  index: number;
  showsDevice: boolean;
  isReadOnly: boolean;
  measure: ((row: HTMLElement | null) => void) | undefined;
}

export const WatchRowLine = memo(function WatchRowLine(props: Props): ReactNode {
  const { view, row, index, showsDevice, isReadOnly, measure } = props;
  const symbols = useWatch(view, (state) => deviceStateOf(state, row).symbols);
  const isSelected = useWatch(view, ({ selected }) => selected.has(row.id));
  const declared = useWorkbench((state) => checkedSymbols(state, row.source));
  const device = useWorkbench(({ tree }) => tree?.devices.find(({ id }) => id === row.source));
  const running = symbols.find(row.target);
  const value = running ?? declared?.find(row.target);
  const fault = !device ? 'Its device is gone' : !running && faultOf(row.target, symbols, declared);
  const formats = formatsFor(value?.address.medium);

  return (
    <tr
      ref={measure}
      data-index={index}
      aria-rowindex={index + 2}
      className={`border-b *:px-1.5 ${isSelected ? 'bg-selected' : 'hover:bg-panel'}`}
    >
      <td className={`pl-3! ${ROOMY}`}>
        <input
          type="checkbox"
          aria-label={`Select ${row.target}`}
          className="block size-3.5 accent-simulated"
          checked={isSelected}
          readOnly
          onClick={({ shiftKey }) => view.pick(index, shiftKey)}
        />
      </td>
      <td className="px-0!">
        <TrendMark view={view} row={row} value={value} isReadOnly={isReadOnly} />
      </td>
      <th scope="row" className="text-left font-normal wrap-anywhere">
        {showsDevice && device && <span className="text-muted">{device.name} / </span>}
        {row.target}
        {fault && <span className="block text-xs text-warning">{fault}</span>}
      </th>
      <td className={`text-muted ${ROOMY}`}>{value && formatAddress(value.address)}</td>
      <td className="text-right">
        <ValueCell view={view} row={row} value={running} />
      </td>
      <td className={ROOMY}>
        {formats.length > 0 && (
          <select
            aria-label={`Format of ${row.target}`}
            className="h-6 w-full rounded bg-inherit text-muted *:bg-surface"
            disabled={isReadOnly}
            value={(value ? formatIn(value, row.format) : row.format) ?? ''}
            onChange={({ target }) =>
              view.file.change(row.id, { format: formats[target.selectedIndex]?.[0] })
            }
          >
            {formats.map(([format = '', text]) => (
              <option key={format} value={format}>
                {text}
              </option>
            ))}
          </select>
        )}
      </td>
      <td className={`truncate text-muted ${WIDE}`}>{row.comment ?? value?.comment}</td>
      <td className="px-0!">
        <Menu
          trigger={
            <Button
              look="quiet"
              icon={Ellipsis}
              aria-label={`Actions for ${row.target}`}
              className="flex!"
              disabled={isReadOnly}
            />
          }
        >
          <MenuActions actions={actionsFor(view, row)} />
        </Menu>
      </td>
    </tr>
  );
});

function faultOf(
  target: string,
  running: DeviceState['symbols'],
  declared: DeviceState['symbols'] | undefined,
): string | undefined {
  const known = running.values.length > 0 ? running : declared;
  if (!known || known.find(target)) return undefined;
  if (known.declares(target)) return 'Several files declare it';
  return known === declared || declared?.declares(target) === false
    ? 'Not declared'
    : 'Not in the build that runs';
}

function actionsFor(view: WatchView, row: Row): Action[] {
  const { file, session } = view;
  return [
    {
      label: 'Properties',
      icon: Pencil,
      run: () => session.showDialog(<RowDialog view={view} row={row} />),
    },
    { label: 'Move up', icon: ArrowUp, run: () => file.move(row.id, -1) },
    { label: 'Move down', icon: ArrowDown, run: () => file.move(row.id, 1) },
    { label: 'Remove', icon: Trash2, run: () => file.remove(new Set([row.id])) },
  ];
}
