import crc16xmodem from 'crc/calculators/crc16xmodem';

/** Over a whole frame, its own CRC included, it is 0. */
export function crc16(bytes: Uint8Array | number[]): number {
  return crc16xmodem(bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes));
}
