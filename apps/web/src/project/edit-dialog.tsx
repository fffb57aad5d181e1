import { nameSchema } from '@pcd/model';
import type { ReactNode } from 'react';
import { Modal } from '../ui/dialog';
import { Form } from '../ui/form';
import { useSession } from '../workbench/session';

interface EditDialogProps {
  title: string;
  lead?: string;
  submitLabel: string;
  isWaiting?: boolean;
  onSubmit(field: (name: string) => string): Promise<void> | void;
  children?: ReactNode;
}

/** A form in the workbench's dialog, which closes once it has worked. */
export function EditDialog({
  title,
  lead,
  submitLabel,
  isWaiting,
  onSubmit,
  children,
}: EditDialogProps): ReactNode {
  const { showDialog } = useSession();
  return (
    <Modal title={title} lead={lead} onClose={showDialog}>
      <Form
        submitLabel={submitLabel}
        isWaiting={isWaiting}
        onSubmit={async (field) => {
          await onSubmit(field);
          showDialog();
        }}
      >
        {children}
      </Form>
    </Modal>
  );
}

/** Throws unless the name is valid, and no sibling but its own holder has it. */
export function checkedName(
  name: string,
  siblings: { id: string; name: string }[],
  ownId?: string,
): string {
  if (
    siblings.some((other) => other.id !== ownId && other.name.toLowerCase() === name.toLowerCase())
  ) {
    throw new Error(`The name ${name} is taken.`);
  }
  return nameSchema.parse(name);
}

/** Only what the user changed, so that a colleague's change while the dialog was open survives. */
export function changesTo<T extends object>(before: Partial<T>, after: T): Partial<T> {
  const shown = (value: unknown): unknown => (value === 0 ? 0 : value || '');
  const changed = Object.entries(after).filter(
    ([key, value]) => shown(before[key as keyof T]) !== shown(value),
  );
  return Object.fromEntries(changed) as Partial<T>;
}
