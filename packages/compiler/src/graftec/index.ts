// What an editor needs in order to read a chart as the compiler does.
export { END_OF_TRANSITION } from '../fboxes/graftec';
export * from './chart-faults';
export * from './copy-sequence';
export * from './il-code';
export * from './il-references';
export { Sections } from './sections';
export { MARK_MASK, MARKS } from './step-marks';
