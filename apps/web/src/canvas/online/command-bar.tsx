import clsx from 'clsx';
import type { ReactNode } from 'react';
import { BAR_LOOK } from '../sheet';
import { Button } from '../../ui/button';
import type { Action } from '../../ui/menu';

interface Props {
  commands: Action[];
  /** That of the selection, which a screen reader cannot take from the canvas. */
  value?: string | undefined;
  /** For over text, which labels would hide, and whose scroll bar is to stay free. */
  isCompact?: boolean;
  /** Gives the keyboard back to the editor. */
  focus(): void;
}

export function CommandBar({ commands, value, isCompact, focus }: Props): ReactNode {
  if (commands.length === 0) return null;

  return (
    <div
      role="toolbar"
      aria-label="Online"
      className={clsx(BAR_LOOK, 'absolute top-1.5 items-center', isCompact ? 'right-4' : 'right-2')}
    >
      {value && (
        <output
          aria-label="Value of the selection"
          aria-live="off"
          className="px-2 font-medium tabular-nums"
        >
          {value}
        </output>
      )}
      {commands.map(({ label, icon, keys, run }) => (
        <Button
          key={keys?.[0]}
          look="quiet"
          icon={icon}
          aria-label={label}
          title={`${label} (${keys?.[0]})`}
          onClick={() => {
            focus();
            run();
          }}
        >
          {!isCompact && (
            <span className={commands.length > 3 ? '@max-4xl:hidden' : '@max-xl:hidden'}>
              {label}
            </span>
          )}
        </Button>
      ))}
    </div>
  );
}
