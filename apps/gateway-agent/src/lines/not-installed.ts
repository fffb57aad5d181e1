/** The gateway's own package lists its native libraries as optional. */
export function notInstalled(library: string): (cause: unknown) => never {
  return (cause) => {
    const advice = 'Install the program again, with its optional dependencies.';
    throw new Error(`This line needs the library "${library}", which is missing. ${advice}`, {
      cause,
    });
  };
}
