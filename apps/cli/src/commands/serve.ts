import { readSettings, type ServeOptions, startPlatform } from '@pcd/api';
import type { Outcome } from '../outcome';

/** Returns once the platform is ready, which then runs until a signal ends it. */
export async function serve(options: ServeOptions): Promise<Outcome> {
  const starting = startPlatform(readSettings(options, process.env));

  // npm and the terminal each pass on Ctrl+C, so a second signal must not cut the stop short.
  let stopping: Promise<void> | undefined;
  const stop = (): void => {
    stopping ??= starting
      .then((platform) => platform.stop())
      .then(
        () => process.exit(),
        () => undefined,
      );
  };
  // `disconnect` is how a parent process asks, as Windows has no signals to send.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);

  const { url, dataFolder, setUpCode } = await starting;
  const text = [
    `PCD Studio is running at ${url}`,
    setUpCode && `The first account needs this set-up code: ${setUpCode}`,
    `Its data is in ${dataFolder}. Press Ctrl+C to stop.`,
  ];
  return {
    ok: true,
    text: text.filter(Boolean).join('\n'),
    json: { ok: true, url, dataFolder, setUpCode },
  };
}
