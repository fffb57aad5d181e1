import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { bundleOptions } from './bundle.js';

const skipUnwrittenCommands = {
  name: 'skip-unwritten-commands',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/commands\// }, ({ path, resolveDir }) =>
      existsSync(join(resolveDir, `${path}.ts`)) ? undefined : { external: true },
    );
  },
};

await build({ ...bundleOptions, plugins: [skipUnwrittenCommands] });
