import { shapeOf, typeOfFBox } from '@pcd/compiler/fupla';
import type { Reference } from '@pcd/model/fupla';
import type { VendorFBox } from '../fupla/vendor-fbox';
import { fitAdjust } from './fit-adjust';
import { fitPins } from './fit-pins';
import { Misfit } from './misfit';
import type { MacroRow } from './table';
import type { Translation } from './translation';

/** Our FBox, provided that the instance has just the pins, fields and parameters of the row. */
export function fitRow(vendor: VendorFBox, row: MacroRow): Translation | Misfit {
  const type = typeOfFBox({ type: row.type }, []);
  if (!type) throw new Error(`There is no FBox ${row.type}.`);
  if (vendor.reference) return new Misfit('it belongs to another FBox');

  const rows = vendor.extraRows + 1;
  const stretches = [...(row.inputs ?? []), ...(row.outputs ?? [])].some((pin) => /#$/.test(pin));
  const shape = shapeOf(type, stretches ? rows : row.size);
  if (stretches && shape.size !== rows) return new Misfit(`ours cannot have ${rows} rows`);
  const inputs = fitPins(vendor.inputs, row.inputs, rows, shape.inputs);
  const outputs = fitPins(vendor.outputs, row.outputs, rows, shape.outputs);
  if (!inputs || !outputs) return new Misfit('it has other pins');

  const { fields = [], differing = [] } = row;
  if (fields.length !== vendor.fields.length) return new Misfit('it has other fields');
  const settings = fitAdjust(vendor, row, shape);
  if (settings instanceof Misfit) return settings;
  const operands: Record<string, Reference> = settings.holders;
  fields.forEach((id, index) => {
    const symbol = vendor.fields[index]?.symbol;
    if (!symbol) return;
    const isNumber = row.numbered && /^\d+$/.test(symbol.text);
    operands[id] = isNumber ? { text: `${row.numbered} ${symbol.text}` } : symbol;
  });

  const differs = outputs.some(
    (id, index) => differing.includes(id) && vendor.outputs[index]?.isWired,
  );
  const certainty = differs ? 'inferred' : row.certainty;
  return {
    fbox: {
      type: type.id,
      ...(type.stretch && { size: shape.size }),
      ...(vendor.name && { name: vendor.name }),
      ...(Object.keys(settings.values).length > 0 && { values: settings.values }),
      ...(Object.keys(operands).length > 0 && { operands }),
      ...(certainty === 'inferred' && { inferred: { macro: row.macro } }),
    },
    inputs,
    outputs,
    certainty,
    notes: [],
  };
}
