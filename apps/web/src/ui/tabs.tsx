import { Tabs as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';

export const TAB_BAR_LOOK =
  'flex h-8 shrink-0 overflow-x-auto border-b bg-panel [scrollbar-width:none]';
export const TAB_LOOK =
  'flex shrink-0 items-center gap-1.5 border-b-2 border-transparent pt-0.5 text-muted hover:text-ink data-[state=active]:border-accent data-[state=active]:bg-surface data-[state=active]:font-medium data-[state=active]:text-ink';

interface TabsProps<Name extends string> {
  label: string;
  tabs: Partial<Record<Name, { title: string; content: ReactNode; count?: number }>>;
  selected: Name;
  onSelect(name: Name): void;
}

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactNode {
  const { label, tabs, selected, onSelect } = props;
  return (
    <Primitive.Root asChild value={selected} onValueChange={(name) => onSelect(name as Name)}>
      <section aria-label={label} className="flex h-full flex-col">
        <Primitive.List className={TAB_BAR_LOOK}>
          {(Object.keys(tabs) as Name[]).map((name) => (
            <Primitive.Trigger key={name} value={name} className={`${TAB_LOOK} px-3`}>
              {tabs[name]?.title}
              {Boolean(tabs[name]?.count) && (
                <span className="min-w-4 rounded-full bg-accent px-1 text-xs/4 text-surface">
                  {tabs[name]?.count}
                </span>
              )}
            </Primitive.Trigger>
          ))}
        </Primitive.List>
        <Primitive.Content value={selected} className="min-h-0 grow overflow-auto">
          {tabs[selected]?.content}
        </Primitive.Content>
      </section>
    </Primitive.Root>
  );
}
