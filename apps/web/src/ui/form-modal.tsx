import type { ReactNode } from 'react';
import { Modal } from './dialog';
import { Form } from './form';

interface Props {
  title: string;
  lead?: string;
  submitLabel: string;
  onSubmit(field: (name: string) => string): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
}

/** A form or a question in a dialog, which closes once it has worked. */
export function FormModal({ title, lead, onClose, onSubmit, ...form }: Props): ReactNode {
  return (
    <Modal title={title} lead={lead} onClose={onClose}>
      <Form {...form} onSubmit={(field) => onSubmit(field).then(onClose)} />
    </Modal>
  );
}
