export const BAUD_RATES = [
  110, 150, 300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200,
];

/** The maker's defaults for data mode, by the highest rate to which they apply. */
const TIMINGS: [baud: number, timeoutMs: number, turnaroundMs: number][] = [
  [110, 15_000, 27],
  [150, 15_000, 20],
  [300, 7500, 20],
  [600, 4500, 5],
  [1200, 3000, 3],
  [2400, 1500, 3],
  [4800, 750, 3],
  // From here on, some modules need 3 ms where the defaults give less.
  [9600, 375, 3],
];

export function timingAt(baud: number): { timeoutMs: number; turnaroundMs: number } {
  const [, timeoutMs = 300, turnaroundMs = 3] = TIMINGS.find(([highest]) => baud <= highest) ?? [];
  return { timeoutMs, turnaroundMs };
}

/** With a start bit and a stop bit to each byte. */
export function sendingMs(bytes: Uint8Array, baud: number): number {
  return (10_000 * bytes.length) / baud;
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
