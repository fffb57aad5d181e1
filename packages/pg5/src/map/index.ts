export { type LinkerMap, type MapModule, readMap } from './read-map';
export { importPlant, isOfPlant, isPlantFile } from './import-plant';
