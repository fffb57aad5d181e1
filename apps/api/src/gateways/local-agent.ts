import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { installation } from '../host/installation';
import { log } from '../host/log';

const RESTART_AFTER_MS = 1000;

/** Runs the built-in gateway agent, and starts it again if it ends. Returns how to stop it. */
export function superviseLocalAgent(
  serverUrl: string,
  key: string,
  dataFolder: string,
): () => Promise<void> {
  let agent: ChildProcess | undefined;
  let restart: NodeJS.Timeout | undefined;

  function onExit(): void {
    agent = undefined;
    restart = setTimeout(() => {
      log.warn('The local gateway agent ended, and is started again');
      start();
    }, RESTART_AFTER_MS);
  }

  function start(): void {
    // The agent ends by itself when this channel closes, so a killed server leaves none behind.
    agent = fork(
      installation.gatewayAgent,
      ['--server', serverUrl, '--data', dataFolder, '--only-virtual'],
      {
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
        execArgv: [],
        env: { ...process.env, DATABASE_URL: undefined, PCD_GATEWAY_KEY: key },
      },
    );
    agent.once('exit', onExit).on('error', (error) => log.error(error));
  }

  start();
  return async () => {
    clearTimeout(restart);
    if (!agent) return;
    const exited = once(agent.off('exit', onExit), 'exit');
    if (agent.connected) agent.disconnect();
    const impatience = setTimeout(() => agent?.kill('SIGKILL'), 3000);
    await exited;
    clearTimeout(impatience);
  };
}
