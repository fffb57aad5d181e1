export { FBoxHelp } from './fbox-help';
export { FBoxSelector } from './fbox-selector';
export { FuplaEditor } from './fupla-editor';
export { PageNavigator } from './page-navigator';
export { PropertiesPanel } from './properties/properties-panel';
export { PrintedDiagram } from './printed-diagram';
