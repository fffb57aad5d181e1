/** Bytes or code that are not a valid image. The message names the cause. */
export class ImageError extends Error {
  override readonly name = 'ImageError';

  constructor(reason: string, programLine?: number) {
    const place = programLine === undefined ? '' : ` at program line ${programLine}`;
    super(`The program image is not valid${place}: ${reason}.`);
  }
}
