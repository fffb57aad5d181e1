export * from './compare/change';
export { comparePart } from './compare/compare-part';
export * from './compare/compare-contents';
export * from './compare/parts';
export * from './contents';
export * from './lines';
export * from './marks';
export * from './match-ids';
export { mergeContents } from './merge/merge-contents';
export {
  type Choice,
  type Choices,
  choicesSchema,
  type Clash,
  mapSides,
  type Side,
  SIDES,
  type Sides,
} from './merge/merger';
export * from './outline';
export * from './restore';
export * from './write-contents';
