import { type FBox, type Item, mapPages, pagesOf } from '@pcd/model/fupla';
import { rowsFor } from '@pcd/pg5/macros';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Tick } from '../../ui/form';
import type { Diagram } from '../diagram';

interface Props {
  diagram: Diagram;
  item: FBox;
  onChange(fields: Partial<FBox>): void;
}

/** For an imported FBox whose behaviour is inferred: what was assumed, and whether that is checked. */
export function InferredMark({ diagram, item, onChange }: Props): ReactNode {
  if (!item.inferred) return null;
  const { macro, checked = false } = item.inferred;
  const remark = rowsFor(macro).find(({ type }) => type === item.type)?.remark;
  const isOpen = (each: Item): each is FBox =>
    each.kind === 'fbox' && each.inferred?.macro === macro && !each.inferred.checked;
  const open = pagesOf(diagram.state.fupla).flatMap(({ items }) => items.filter(isOpen)).length;
  const asChecked = (each: Item): Item =>
    isOpen(each) ? { ...each, inferred: { macro, checked: true } } : each;
  const checkAll = (): void =>
    void diagram.edit((fupla) =>
      mapPages(fupla, (page) =>
        page.items.some(isOpen) ? { ...page, items: page.items.map(asChecked) } : page,
      ),
    );

  return (
    <section
      aria-label="Inferred behaviour"
      className="flex flex-col items-start gap-2 rounded-md border bg-panel p-2"
    >
      <p className="wrap-anywhere">
        <b className={checked ? 'font-semibold' : 'font-semibold text-warning'}>Inferred.</b> It
        stands for PG5's {macro}, and may not do quite the same.{' '}
        <span className="text-muted">{remark}</span>
      </p>
      <Tick
        label="Checked against PG5"
        checked={checked}
        onChange={({ target }) => onChange({ inferred: { macro, checked: target.checked } })}
      />
      {open > Number(!checked) && <Button onClick={checkAll}>Tick all {open} in this file</Button>}
    </section>
  );
}
