export type { StepRun } from './active-steps';
export * from './changes';
export * from './draw-progress';
export * from './running-chart';
export * from './wording';
