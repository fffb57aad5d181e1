import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { copyText } from './copy-text';
import { Field } from './form';

export function CopyField({
  label,
  text,
  noun,
}: Record<'label' | 'text' | 'noun', string>): ReactNode {
  return (
    <div className="flex w-full items-end gap-2 [&_input]:font-mono [&_input]:text-xs">
      <Field label={label} readOnly value={text} onFocus={({ target }) => target.select()} />
      <Button icon={Copy} className="h-9" onClick={() => void copyText(text, noun)}>
        Copy
      </Button>
    </div>
  );
}
