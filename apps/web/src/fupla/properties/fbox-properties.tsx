import type { FBoxType, Shape } from '@pcd/compiler/fupla';
import { reshaped, withItem } from '@pcd/diagram';
import type { FBox } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { parameterNames } from '../called-block';
import type { Diagram } from '../diagram';
import { fboxTypes } from '../library';
import { withReference } from '../symbol-choices';
import { FBoxVersion } from '../team/fbox-version';
import { AdjustWindow } from './adjust-window';
import { InferredMark } from './inferred-mark';
import { checkedName, nameFBox } from './renaming';
import { Pick, Setting, Title } from '../../ui/setting';

interface Props {
  diagram: Diagram;
  item: FBox;
  shape: Shape | undefined;
}

export function FBoxProperties({ diagram, item, shape }: Props): ReactNode {
  const { editor } = diagram;
  const { symbols } = diagram.state;
  const change = (fields: Partial<FBox>): void =>
    editor.commit(withItem(diagram.layout.page, { ...item, ...fields }));
  const reshape = (to: { size?: number; type?: FBoxType }): void =>
    editor.commit(reshaped(diagram.layout.page, item, to, symbols));
  const { min = 0, max = 0 } = shape?.type.stretch ?? {};
  const sizes = Array.from({ length: max - min + 1 }, (_, index) => min + index);
  const others = fboxTypes(diagram).map((type) => [type, `${type.name} · ${type.family}`] as const);
  const parameters = parameterNames(diagram, item);
  const isListed = others.some(([type]) => type === shape?.type);

  return (
    <>
      <Title name={shape?.type.name ?? item.type} kind={shape?.type.family ?? 'unknown FBox'} />
      <p className="text-muted">{shape?.type.summary}</p>
      <FBoxVersion diagram={diagram} item={item} />
      <InferredMark diagram={diagram} item={item} onChange={change} />
      <Setting
        label="Name"
        title="Its adjust parameters become symbols in a group of this name"
        value={item.name ?? ''}
        onCommit={(text) => nameFBox(diagram, item.id, text.trim() ? checkedName(text) : undefined)}
      />
      <Pick<FBoxType | undefined>
        label="Type"
        value={shape?.type}
        options={
          isListed
            ? others
            : [
                [shape?.type, `${shape?.type.name ?? item.type}, version ${item.version ?? 1}`],
                ...others,
              ]
        }
        onPick={(type) => type && reshape({ type })}
      />
      {shape?.type.stretch && (
        <Pick
          label="Rows"
          value={shape.size}
          options={sizes.map((size) => [size, String(size)])}
          onPick={(size) => reshape({ size })}
        />
      )}
      {shape?.operands.map(({ id, label, accepts }) => {
        const reference = item.operands?.[id];
        return (
          <Setting
            key={id}
            label={parameters.has(id) ? `${label} ${parameters.get(id)}` : label}
            placeholder={accepts.join(', ')}
            value={reference ? symbols.textOf(reference) : ''}
            onCommit={(text) =>
              editor.commit(
                withItem(
                  diagram.layout.page,
                  withReference(diagram, item, id, symbols.referenceTo(text)),
                ),
              )
            }
          />
        );
      })}
      {shape && <AdjustWindow diagram={diagram} item={item} shape={shape} onChange={change} />}
    </>
  );
}
