import type { DownloadOptions } from '@pcd/link';
import type { ReactNode } from 'react';
import { Choice, Field, Tick } from '../ui/form';

type Switch = Exclude<keyof DownloadOptions, 'firstTimeValues' | 'serialNumber'>;

const SWITCHES: Record<Switch, string> = {
  changedBlocks: 'Send only what has changed',
  inRun: 'Download in run, without a cold start',
  keepOutputs: 'Keep the outputs as they are',
  run: 'Run afterwards',
  verify: 'Read back and verify',
  copyToFlash: 'Copy to flash',
  storeSource: 'Store the source with it',
};

const FIRST_TIME_VALUES: [DownloadOptions['firstTimeValues'], string][] = [
  ['changed', 'Those that are new or have changed'],
  ['new', 'Only the new ones'],
  ['all', 'All, over what was set online'],
];

interface Props {
  options: DownloadOptions;
  onChange(options: DownloadOptions): void;
}

export function DownloadOptionFields({ options, onChange }: Props): ReactNode {
  return (
    <>
      <div className="grid gap-x-4 gap-y-1.5 sm:grid-cols-2">
        {(Object.keys(SWITCHES) as Switch[]).map((name) => (
          <Tick
            key={name}
            label={SWITCHES[name]}
            // In run, nothing is cleared and nothing is stopped.
            disabled={options.inRun && (name === 'keepOutputs' || name === 'run')}
            checked={options[name]}
            onChange={({ target }) => onChange({ ...options, [name]: target.checked })}
          />
        ))}
      </div>
      <div className="grid gap-4 sm:grid-cols-2">
        <Choice
          label="First-time values to load"
          options={FIRST_TIME_VALUES}
          value={options.firstTimeValues}
          onChange={({ target }) => {
            const [firstTimeValues = 'changed'] = FIRST_TIME_VALUES[target.selectedIndex] ?? [];
            onChange({ ...options, firstTimeValues });
          }}
        />
        <Field
          label="Meant for serial number"
          placeholder="Any"
          required={false}
          autoComplete="off"
          value={options.serialNumber}
          onChange={({ target }) => onChange({ ...options, serialNumber: target.value })}
        />
      </div>
    </>
  );
}
