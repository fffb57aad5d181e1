import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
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
        // Out of the terminal's process group, so that Ctrl+C lets it finish its commands.
        // On Windows, that would give it a console window of its own.
        detached: process.platform !== 'win32',
        stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
        execArgv: [],
        env: {
          ...process.env,
          DATABASE_URL: undefined,
          REDIS_URL: undefined,
          PCD_GATEWAY_KEY: key,
        },
      },
    );
    agent.once('exit', onExit).on('error', (error) => log.error(error));
    if (agent.stderr) createInterface(agent.stderr).on('line', logAgentLine);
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

/** The agent writes for a console, with the time and its name first. */
function logAgentLine(line: string): void {
  log.warn({ source: 'gateway' }, line.replace(/^\S+ gateway: /, ''));
}
