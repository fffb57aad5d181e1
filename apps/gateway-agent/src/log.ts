export function log(sentence: string): void {
  process.stderr.write(`${new Date().toISOString()} gateway: ${sentence}\n`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
