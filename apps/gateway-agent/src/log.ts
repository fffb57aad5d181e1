export function log(sentence: string): void {
  console.error(`${new Date().toISOString()} gateway: ${sentence}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
