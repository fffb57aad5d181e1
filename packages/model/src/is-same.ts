/** For plain data, in which an undefined field is as good as none. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const valueIn = (object: object, key: string): unknown => Reflect.get(object, key);
  return Object.keys({ ...a, ...b }).every((key) => isSame(valueIn(a, key), valueIn(b, key)));
}
