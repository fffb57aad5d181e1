export * from './changes';
export * from './code';
export { decodeImage, encodeImage, MAX_IMAGE_BYTES } from './encoding';
export * from './floats';
export * from './image';
export * from './image-error';
export * from './source-map';
