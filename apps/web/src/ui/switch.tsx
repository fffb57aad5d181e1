import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface SwitchProps<Value extends string> {
  label: string;
  options: Record<Value, string>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A choice between a few views of one thing. */
export function Switch<Value extends string>(props: SwitchProps<Value>): ReactNode {
  const { label, options, value, onChange } = props;
  return (
    <ToggleGroup.Root
      type="single"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => chosen && onChange(chosen as Value)}
      className="flex h-7 w-fit shrink-0 rounded-md border bg-panel p-0.5"
    >
      {Object.entries<string>(options).map(([option, text]) => (
        <ToggleGroup.Item
          key={option}
          value={option}
          className="rounded px-2.5 whitespace-nowrap text-muted data-[state=on]:bg-surface data-[state=on]:font-medium data-[state=on]:text-ink data-[state=on]:shadow-sm"
        >
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
