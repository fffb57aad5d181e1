import { toScreen } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import { Command } from 'cmdk';
import { Popover } from 'radix-ui';
import type { KeyboardEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Camera } from './camera';

interface FloatingProps {
  camera: Camera;
  /** Its top left corner, on the page. */
  at: Point;
  onClose(how: 'escape' | 'outside'): void;
  children: ReactNode;
}

/** A small card over the canvas, which keeps within the window. */
export function Floating({ camera, at, onClose, children }: FloatingProps): ReactNode {
  const { x, y } = toScreen(
    useStore(camera.store, ({ viewport }) => viewport),
    at,
  );
  return (
    <Popover.Root open>
      <Popover.Anchor className="absolute" style={{ left: x, top: y }} />
      <Popover.Portal>
        <Popover.Content
          align="start"
          aria-label="Entry on the page"
          collisionPadding={8}
          className="z-40 w-80 overflow-hidden rounded-lg border bg-surface shadow-lg outline-none"
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={() => onClose('escape')}
          onPointerDownOutside={() => onClose('outside')}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

export interface Option {
  /** What kind of thing it makes. */
  lead?: string;
  label: string;
  detail?: string;
  run(): void;
}

interface ChooserProps {
  label: string;
  hint?: string;
  text: string;
  selectsText?: boolean;
  options: Option[];
  onType(text: string): void;
  onDone(): void;
}

function chooseOnTab(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'Tab') return;
  event.preventDefault();
  event.currentTarget.querySelector<HTMLElement>('[role=option][aria-selected=true]')?.click();
}

/** A field with a list of what its text could mean. Enter or Tab takes the first. */
export function Chooser(props: ChooserProps): ReactNode {
  const { label, hint, text, selectsText, options, onType, onDone } = props;
  return (
    <Command label={label} shouldFilter={false} vimBindings={false} onKeyDown={chooseOnTab}>
      <Command.Input
        autoFocus
        placeholder={label}
        maxLength={500}
        className="h-8 w-full border-b px-2.5 outline-none placeholder:text-muted"
        value={text}
        onFocus={({ target }) =>
          target.setSelectionRange(selectsText ? 0 : text.length, text.length)
        }
        onValueChange={onType}
      />
      <Command.List label="Choices" className="max-h-52 overflow-auto p-1">
        {options.map(({ lead, label, detail, run }, index) => (
          <Command.Item
            // By place, so that after each key the first one is chosen at once.
            key={index}
            value={String(index)}
            className="flex h-7 cursor-pointer items-center gap-2 rounded px-1.5 data-[selected=true]:bg-selected"
            onSelect={() => {
              run();
              onDone();
            }}
          >
            {lead && <span className="text-muted">{lead}</span>}
            <span className="max-w-48 shrink-0 truncate">{label}</span>
            <span className="ml-auto truncate text-xs text-muted">{detail}</span>
          </Command.Item>
        ))}
      </Command.List>
      {hint && <p className="border-t px-2.5 py-1.5 text-xs text-muted">{hint}</p>}
    </Command>
  );
}
