import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button';

export const OVERLAY_LOOK = 'fixed inset-0 z-40 bg-shade';
export const SHEET_LOOK =
  'fixed top-[14vh] left-1/2 z-50 w-[min(34rem,92vw)] -translate-x-1/2 rounded-xl border bg-surface shadow-xl outline-none';

interface DialogProps {
  title: string;
  lead?: string;
  isWide?: boolean;
  children: ReactNode;
}

/** A dialog that its own button opens. */
export function Dialog({ trigger, ...content }: DialogProps & { trigger: ReactNode }): ReactNode {
  return (
    <Primitive.Root>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Sheet {...content} />
    </Primitive.Root>
  );
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ onClose, ...content }: DialogProps & { onClose(): void }): ReactNode {
  return (
    <Primitive.Root open onOpenChange={() => onClose()}>
      <Sheet {...content} />
    </Primitive.Root>
  );
}

function Sheet({ title, lead, isWide, children }: DialogProps): ReactNode {
  return (
    <Primitive.Portal>
      <Primitive.Overlay className={OVERLAY_LOOK} />
      <Primitive.Content
        className={`${SHEET_LOOK} max-h-[76vh] overflow-auto p-6 ${isWide ? 'w-[min(46rem,92vw)]!' : ''}`}
      >
        <Primitive.Title className="pr-8 text-base font-semibold wrap-anywhere">
          {title}
        </Primitive.Title>
        <Primitive.Description className="mt-1 mb-4 text-muted">{lead}</Primitive.Description>
        {children}
        <Primitive.Close asChild>
          <Button look="quiet" icon={X} aria-label="Close" className="absolute top-4 right-4" />
        </Primitive.Close>
      </Primitive.Content>
    </Primitive.Portal>
  );
}
