import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const QUIET_TOOLS = {
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  // Generating the client needs no engine, but the CLI would download one unless it is given one.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/**
 * Runs a program, and ends this script if it fails. Its output is progress, so goes to stderr; that
 * of a quiet one shows only on failure.
 */
export function run(command, args, { env, isQuiet, ...options } = {}) {
  const output = isQuiet ? 'pipe' : process.stderr;
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ['ignore', output, output],
    maxBuffer: Infinity,
    env: { ...process.env, ...QUIET_TOOLS, ...env },
    ...options,
  });
  if (status === 0) return;
  console.error([stdout, stderr, error?.message].filter(Boolean).join('\n'));
  process.exit(status ?? 1);
}

/** Runs a package's script with Node itself, as Windows cannot start the shims without a shell. */
export function runTool(script, args, options) {
  run(process.execPath, [join(ROOT, 'node_modules', script), ...args], options);
}

export function runNpm(args, options) {
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) run(process.execPath, [npm, ...args], options);
  else run('npm', args, { shell: process.platform === 'win32', ...options });
}
