import type {
  AdjustParameter,
  Definition,
  InputPin,
  OperandField,
  OutputPin,
  Variable,
} from '@pcd/model/fupla';

/** What the code of a built-in FBox may depend on. */
export interface Variant {
  /** The numbers of the stretchable rows: 1, 2 and so on. */
  rows: number[];
  /** The adjust parameters that are constants. */
  constants: Record<string, number>;
}

export type Code = string | ((variant: Variant) => string);

/** A definition whose code may depend on the FBox's size, as only that of a built-in one can. */
export interface FBoxType extends Omit<Definition, 'code' | 'startCode'> {
  code: Code;
  startCode?: Code | undefined;
  /**
   * The parameters of a row that is added, so that it changes nothing yet. They are stored with the
   * FBox, because a row without values has the defaults. `above` reads the row before it.
   */
  newRow?: ((above: (id: string) => number) => Record<string, number>) | undefined;
}

/** An FBox type at one size, with a member of its own for each stretchable row. */
export interface Shape {
  type: FBoxType;
  size: number;
  inputs: InputPin[];
  outputs: OutputPin[];
  adjust: AdjustParameter[];
  operands: OperandField[];
  variables: Variable[];
}

const shapes = new WeakMap<FBoxType, Shape[]>();

export function shapeOf(type: FBoxType, wantedSize?: number): Shape {
  const { min = 0, max = 0 } = type.stretch ?? {};
  const size = Math.max(min, Math.min(max, wantedSize ?? min));
  const bySize = shapes.get(type) ?? [];
  shapes.set(type, bySize);
  return (bySize[size] ??= {
    type,
    size,
    inputs: stretched(type.inputs, size),
    outputs: stretched(type.outputs, size),
    adjust: stretched(type.adjust, size),
    operands: stretched(type.operands, size),
    variables: stretched(type.variables, size),
  });
}

export function rowsOf(size: number): number[] {
  return Array.from({ length: size }, (_, index) => index + 1);
}

interface Member {
  id: string;
  label?: string | undefined;
  repeats?: boolean | undefined;
}

/** Those that repeat come last, row by row, so that stretching moves no other pin. */
function stretched<Each extends Member>(members: Each[] = [], size: number): Each[] {
  const repeating = members.filter(({ repeats }) => repeats);
  const rows = rowsOf(size).flatMap((row) =>
    repeating.map((member) => ({
      ...member,
      id: `${member.id}${row}`,
      ...(member.label && { label: member.label.replace('#', String(row)) }),
    })),
  );
  return [...members.filter(({ repeats }) => !repeats), ...rows];
}
