import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './shell.js';

const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const entryPoints = {
  pcd: 'apps/cli/src/main.ts',
  'pcd-gateway': 'apps/gateway-agent/src/main.ts',
  worker: 'apps/api/src/workers/worker.ts',
  'postgres-keeper': 'apps/api/src/database/embedded/keeper.ts',
};

/** `import { z }` brings zod's messages in 60 languages, which every command would have to parse. */
const onlyEnglishZod = {
  name: 'only-english-zod',
  setup({ onLoad }) {
    onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

/**
 * How esbuild makes dist/. What package.json lists under `dependencies` stays external; the
 * workspaces and small libraries are bundled, which makes `pcd` start faster.
 */
export const bundleOptions = {
  absWorkingDir: ROOT,
  entryPoints,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  // Bundled CommonJS libraries still call require() for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  plugins: [onlyEnglishZod],
  logLevel: 'warning',
};
