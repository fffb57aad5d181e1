import { buildAll, buildPrograms } from './build-steps.js';

await (process.argv.includes('--node-only') ? buildPrograms() : buildAll());
