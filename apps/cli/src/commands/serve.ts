import { readSettings, type ServeOptions, startPlatform } from '@pcd/api';
import type { Outcome } from '../outcome';

/** Returns once the platform is ready, which then runs until a signal ends it. */
export async function serve(options: ServeOptions): Promise<Outcome> {
  // Next logs an uncaught error to the console, so a closed console would keep it busy for ever.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  const starting = startPlatform(readSettings(options, process.env));
  let stopping: Promise<never> | undefined;
  async function stop(): Promise<never> {
    if (process.stderr.isTTY) process.stderr.write('\nStopping ...\n');
    const platform = await starting.catch(() => undefined);
    await platform?.stop();
    process.exit();
  }
  // npm and the terminal each pass on Ctrl+C, so a second signal must not cut the stop short.
  // `disconnect` is how a parent process asks, as Windows has no signals to send.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) {
    process.on(event, () => void (stopping ??= stop()));
  }

  const { url, dataFolder, setUpCode } = await starting;
  await stopping;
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
