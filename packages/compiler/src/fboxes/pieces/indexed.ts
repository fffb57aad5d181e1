/** Runs the code with this index, and gives the block its own back. Overwrites `tmp4`. */
export function indexed(index: string, code: string): string {
  return `
    STI tmp4
    SEI ${index}
    ${code}
    RSI tmp4`;
}
