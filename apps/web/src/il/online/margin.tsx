import { formatAddress } from '@pcd/model';
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { textWithUnit } from '../../debug/conditions';
import type { Editor } from '../../editor/open-files';
import type { Session } from '../../workbench/session';
import { hasBreakpoint, lineBreakpointCommand } from './il-commands';
import type { LiveCode, LiveLine } from './use-live-code';
import { editOf, type ValueEdit, ValueField } from './value-field';

export const VALUE_WIDTH = 96;
/** For the arrows that fold, and the bars of a test run. */
const LEFT_FREE = 14;

interface Props {
  session: Session;
  editor: Editor;
  live: LiveCode;
  edit: ValueEdit | undefined;
  onEdit(edit: ValueEdit | undefined): void;
}

/** Breakpoints and values. They lie over the editor's margin, so that the text never shifts. */
export function Margin(props: Props): ReactNode {
  const { editor, live, edit, onEdit } = props;
  const { decorationsLeft, decorationsWidth } = editor.getLayoutInfo();
  const column = { left: decorationsLeft + LEFT_FREE, width: decorationsWidth - LEFT_FREE - 8 };
  const topOf = (line: number): number => editor.getTopForLineNumber(line) - editor.getScrollTop();
  return (
    <div
      role="group"
      aria-label="Values and breakpoints"
      className="pointer-events-none absolute inset-0 overflow-clip font-mono text-xs"
      onWheel={({ deltaY }) => editor.setScrollTop(editor.getScrollTop() + deltaY)}
    >
      {live.linesInSight.map((line) => (
        <div key={line.line} className="absolute h-5" style={{ top: topOf(line.line) }}>
          {line.programLines.length > 0 && <BreakpointDot {...props} line={line} />}
          <div className="absolute top-px flex h-4.5 justify-end" style={column}>
            <Value {...props} line={line} />
          </div>
        </div>
      ))}
      {edit && (
        <div className="absolute" style={{ ...column, top: topOf(edit.line) }}>
          <ValueField edit={edit} onLeave={() => onEdit(undefined)} onDone={() => editor.focus()} />
        </div>
      )}
    </div>
  );
}

function BreakpointDot({ session, editor, live, line }: Props & { line: LiveLine }): ReactNode {
  const isSet = hasBreakpoint(live, line);
  const { label, run } = lineBreakpointCommand(session, live, line);
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={`Breakpoint in line ${line.line}`}
      aria-pressed={isSet}
      title={`${label} (F9)`}
      disabled={live.isStale || !session.mayCommand}
      className="group pointer-events-auto absolute grid size-5 place-items-center"
      onClick={() => {
        editor.focus();
        run();
      }}
    >
      <span
        className={clsx(
          'size-2.5 rounded-full',
          live.isStale ? 'bg-muted' : 'bg-danger',
          !isSet && 'opacity-0 group-enabled:group-hover:opacity-40',
        )}
      />
    </button>
  );
}

function Value({ session, live, line, onEdit }: Props & { line: LiveLine }): ReactNode {
  const { value } = line;
  const word = value && live.reading?.values[formatAddress(value.address)];
  if (!value || word === undefined) return null;
  const text = textWithUnit(word, value);
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={`Value in line ${line.line}: ${text}`}
      title={`${value.name ?? ''} ${formatAddress(value.address)} is ${text}${session.mayCommand ? '. Click to edit (Ctrl+Enter)' : ''}`.trim()}
      disabled={live.isStale || !session.mayCommand}
      className={clsx(
        'pointer-events-auto min-w-5 truncate rounded px-1',
        live.isStale ? 'bg-panel text-muted italic' : 'bg-selected text-ink',
      )}
      onClick={() => onEdit(editOf(live, line))}
    >
      {text}
    </button>
  );
}
