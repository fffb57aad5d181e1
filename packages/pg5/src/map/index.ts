export { type LinkerMap, type MapModule, readMap } from './read-map';
