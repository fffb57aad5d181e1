import { useMutation } from '@tanstack/react-query';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { explain } from '../api/api';
import { Button } from './button';

export const INPUT_LOOK =
  'rounded-md border border-outline bg-surface px-2.5 placeholder:text-muted disabled:bg-panel';

interface FormProps {
  submitLabel: string;
  /** It cannot be sent yet, as what the user should see first is still on its way. */
  isWaiting?: boolean;
  /** Gets a reader of the fields. What it throws is shown, and what was typed stays. */
  onSubmit(field: (name: string) => string): unknown;
  children?: ReactNode;
}

/** What a submission gives if the user has thought better of it, and may go on with the form. */
export const STAYS_OPEN = 'stays open';

export function Form({ submitLabel, isWaiting, onSubmit, children }: FormProps): ReactNode {
  const submission = useMutation({
    mutationFn: async (fields: FormData) => onSubmit((name) => String(fields.get(name) ?? '')),
  });
  // After a success the page is on its way elsewhere.
  const isBusy =
    isWaiting || submission.isPending || (submission.isSuccess && submission.data !== STAYS_OPEN);
  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        submission.mutate(new FormData(event.currentTarget));
      }}
    >
      {children}
      <Fault error={submission.error} />
      <Button type="submit" look="primary" className="h-9" isBusy={isBusy} disabled={isBusy}>
        {submitLabel}
      </Button>
    </form>
  );
}

interface FieldProps extends ComponentProps<'input'> {
  label: string;
  hint?: string;
}

export function Field({ label, hint, ...input }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="flex grow flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <input
        id={id}
        required
        aria-describedby={hint && `${id}-hint`}
        className={`h-9 ${INPUT_LOOK}`}
        {...input}
      />
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

interface ChoiceProps extends ComponentProps<'select'> {
  label: string;
  options: [value: string, text: string][];
}

export function Choice({ label, options, ...select }: ChoiceProps): ReactNode {
  const id = useId();
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <select id={id} className={`h-9 ${INPUT_LOOK}`} {...select}>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Tick({ label, ...input }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label className="flex w-fit items-center gap-2">
      <input type="checkbox" className="size-4 shrink-0 accent-simulated" {...input} />
      {label}
    </label>
  );
}

export function SearchField({
  label,
  className = '',
  ...input
}: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      className={`h-7 ${INPUT_LOOK} ${className}`}
      {...input}
    />
  );
}

export function Fault({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  return (
    <p role="alert" className="text-danger">
      {explain(error)}
    </p>
  );
}
