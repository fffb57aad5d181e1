import type { DataType, Reference } from '@pcd/model/fupla';

export interface VendorPin {
  /** Empty for a pin without a name. Those of a stretched FBox repeat. */
  name: string;
  type: DataType;
  /** The letters before the type: `N` repeats, and `E` probably watches for edges. */
  marks: string;
  /** Of an output: whether anything takes its value. */
  isWired?: boolean | undefined;
}

/** A row of the adjust window that can be set. */
export interface VendorAdjust {
  name: string;
  /** Its place, where the name is that of an array. */
  index?: number | undefined;
  /** Such as `%1p`, for one decimal. */
  format: string;
  initial: number;
  value: number;
  range?: [min: number, max: number] | undefined;
  /** The row or address that the engineer has bound it to. */
  symbol?: Reference | undefined;
}

/** An FBox as a PG5 file describes it. What it does is in the vendor's macro, which we do not have. */
export interface VendorFBox {
  /** Such as `_BOR`. */
  macro: string;
  family: string;
  face: string;
  /** The instance's name, and that of the FBox which it belongs to. */
  name: string;
  reference: string;
  /** How many rows it has been stretched by. */
  extraRows: number;
  /** From top to bottom, with those of the stretched rows. */
  inputs: VendorPin[];
  outputs: VendorPin[];
  fields: { name: string; symbol?: Reference | undefined }[];
  adjust: VendorAdjust[];
  /** The static variables (`S=`) that the engineer has bound to symbols. An array has its first. */
  bound?: { name: string; symbol: Reference }[] | undefined;
  /** Its whole section, as the file has it. */
  lines: string[];
}
