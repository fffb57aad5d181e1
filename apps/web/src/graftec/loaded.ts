export { ChartNavigator } from './chart-navigator';
export { ChartProperties } from './chart-properties';
export { GraftecEditor } from './graftec-editor';
export { PrintedCharts } from './printed-charts';
