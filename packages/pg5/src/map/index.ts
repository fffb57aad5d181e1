export { type LinkerMap, type MapModule, readMap } from './read-map';
export { importPlant, isPlantFile } from './import-plant';
