import type { Definition, FBox } from '@pcd/model/fupla';
import { FBOXES } from '../fboxes';
import { type FBoxType, type Shape, shapeOf } from './fbox-type';

const BUILT_IN = new Map<string, FBoxType>(FBOXES.map((type) => [type.id, type]));

/** Looks among the built-in FBoxes, and then among the definitions that the file carries. */
export function typeOfFBox(
  { type, version = 1 }: Pick<FBox, 'type' | 'version'>,
  definitions: Definition[],
): FBoxType | undefined {
  const builtIn = BUILT_IN.get(type);
  if (builtIn?.version === version) return builtIn;
  return definitions.find((each) => each.id === type && each.version === version);
}

export function shapeOfFBox(fbox: FBox, definitions: Definition[]): Shape | undefined {
  const type = typeOfFBox(fbox, definitions);
  return type && shapeOf(type, fbox.size);
}
