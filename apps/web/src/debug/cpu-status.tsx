import { type Cpu, STATUS_NAMES, type StatusItem } from '@pcd/link';
import { InputError } from '@pcd/model';
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { attempt } from '../api/api';
import { actOn, type BuildKey } from '../canvas/online/running-build';
import { Button } from '../ui/button';
import { INPUT_LOOK } from '../ui/form';

const FLAGS = [
  { name: 'ACCU', item: 'accu', meaning: 'The accumulator' },
  { name: 'Z', item: 'zero', meaning: 'The last result was zero' },
  { name: 'N', item: 'negative', meaning: 'It was negative' },
  { name: 'P', item: 'negative', meaning: 'It was positive or zero' },
  { name: 'E', item: 'error', meaning: 'An instruction failed' },
] as const;

interface Props {
  build: BuildKey;
  cpu: Cpu;
  canEdit: boolean;
}

export function CpuStatus({ build, cpu, canEdit }: Props): ReactNode {
  const set = (item: StatusItem, value: number): Promise<boolean> =>
    actOn(build, { type: 'setStatus', item, value });
  function setIndex(typed: string): Promise<boolean> {
    if (!/^\d{1,9}$/.test(typed)) throw new InputError('The index is a whole number from 0.');
    return set('index', Number(typed));
  }

  return (
    <div className="flex flex-wrap items-center gap-1.5">
      {FLAGS.map(({ name, item, meaning }) => {
        const isHigh = name === 'P' ? !cpu[item] : cpu[item];
        return (
          <Button
            key={name}
            aria-label={name}
            aria-pressed={isHigh}
            title={canEdit ? `${meaning}. Click to change it` : meaning}
            disabled={!canEdit}
            look={isHigh ? 'primary' : 'plain'}
            onClick={() => void attempt(() => set(item, Number(!cpu[item])))}
          >
            {name} {Number(isHigh)}
          </Button>
        );
      })}
      <label className="flex items-center gap-1.5 pl-1">
        Index
        <input
          key={cpu.index}
          aria-label={STATUS_NAMES.index}
          title="Enter writes it"
          defaultValue={cpu.index}
          readOnly={!canEdit}
          className={clsx(INPUT_LOOK, 'h-7 w-16 text-right tabular-nums')}
          onBlur={({ target }) => (target.value = String(cpu.index))}
          onKeyDown={({ key, currentTarget: { value } }) => {
            if (key === 'Enter' && canEdit) void attempt(() => setIndex(value.trim()));
          }}
        />
      </label>
    </div>
  );
}
