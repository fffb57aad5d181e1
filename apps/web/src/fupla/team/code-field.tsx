import type { SourceFault } from '@pcd/model/fupla';
import { type ReactNode, useId } from 'react';

interface Props {
  label: string;
  hint: string;
  value: string;
  /** Those of its own lines. */
  faults: SourceFault[];
  onChange(value: string): void;
}

/** IL with line numbers, on which the faults of a trial build are marked. */
export function CodeField({ label, hint, value, faults, onChange }: Props): ReactNode {
  const id = useId();
  const lines = value.split('\n');
  return (
    <div className="flex flex-col gap-1">
      <div>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>{' '}
        <span className="text-xs text-muted">{hint}</span>
      </div>
      <div className="flex rounded-md border border-outline font-mono leading-5">
        <div aria-hidden className="w-10 shrink-0 border-r py-1.5 text-right text-muted">
          {lines.map((_, index) => {
            const fault = faults.find(({ at }) => at?.line === index + 1);
            const look = fault?.isWarning
              ? 'bg-warning text-surface'
              : fault && 'bg-danger text-surface';
            return (
              <div key={index} title={fault?.message} className={`pr-1.5 ${look ?? ''}`}>
                {index + 1}
              </div>
            );
          })}
        </div>
        <textarea
          id={id}
          wrap="off"
          spellCheck={false}
          rows={lines.length + 1}
          className="min-w-0 grow resize-none overflow-y-hidden px-2 py-1.5"
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      </div>
    </div>
  );
}
