import { LONGEST_COMMENT } from '@pcd/model';
import type { ComponentProps, ReactNode } from 'react';
import { INPUT_LOOK } from '../ui/form';

/** Enter sends it, and Shift+Enter starts a new line. */
export function CommentField({
  label,
  ...field
}: ComponentProps<'textarea'> & { label: string }): ReactNode {
  return (
    <textarea
      required
      name="text"
      aria-label={label}
      placeholder={label}
      maxLength={LONGEST_COMMENT}
      className={`${INPUT_LOOK} w-full resize-none py-1`}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
        event.preventDefault();
        event.currentTarget.form?.querySelector<HTMLElement>('[type=submit]')?.click();
      }}
      {...field}
    />
  );
}
