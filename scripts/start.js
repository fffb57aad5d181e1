import { join } from 'node:path';
import { buildAll } from './build-steps.js';
import { ROOT } from './shell.js';

await buildAll();

// In this very process, so that signals reach the server alike on every system.
process.env.PCD_DATA ||= join(ROOT, '.data');
process.argv.splice(2, 0, 'serve');
await import('../bin/pcd.js');
