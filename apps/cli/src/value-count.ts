export function valueCount({ length }: unknown[]): string {
  return `${length} ${length === 1 ? 'value' : 'values'}`;
}
