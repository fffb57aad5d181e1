import { type ComponentProps, type ReactNode, useState } from 'react';
import { INPUT_LOOK } from '../ui/form';

export const CELL_LOOK = `h-7 w-full min-w-0 px-1.5! aria-invalid:border-danger ${INPUT_LOOK}`;

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: number;
  min: number;
  max: number;
  onChange(value: number): void;
}

/** Passes on only numbers within its range. Any other text stays, and holds up its form. */
export function WholeNumber({ value, onChange, ...input }: Props): ReactNode {
  const [unfit, setUnfit] = useState<string>();
  return (
    <input
      type="number"
      required
      aria-invalid={unfit !== undefined}
      className={CELL_LOOK}
      value={unfit ?? value}
      onChange={({ target }) => {
        setUnfit(target.validity.valid ? undefined : target.value);
        if (target.validity.valid) onChange(target.valueAsNumber);
      }}
      {...input}
    />
  );
}
