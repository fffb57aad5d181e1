import { buildAll } from './build-steps.js';
import { runTool } from './shell.js';

await buildAll();
runTool('vitest/vitest.mjs', ['run'], { stdio: 'inherit' });
runTool('@playwright/test/cli.js', ['test'], { stdio: 'inherit' });
