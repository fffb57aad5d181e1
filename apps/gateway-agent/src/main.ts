import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { ControllerPool } from './controllers/controller-pool';
import { stayConnected } from './link/stay-connected';
import { linkUrl } from './link/link-url';

const EXIT_REFUSED = 1;
const EXIT_USAGE = 2;

const program: Command = new Command('pcd-gateway')
  .description('Connects controllers to a PCD Studio server. The key is in PCD_GATEWAY_KEY.')
  .version(manifest.version)
  .requiredOption('--server <url>', 'the address of the server, as typed in a browser')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT_USAGE))
  .parse();

const url = linkUrl(program.opts<{ server: string }>().server);
if (!url) program.error('Give --server a URL such as https://pcd.example.com.');

const key = process.env['PCD_GATEWAY_KEY']?.trim();
if (!key) program.error("Put this gateway's key in the environment variable PCD_GATEWAY_KEY.");
if (/[^!-~]/.test(key)) program.error('PCD_GATEWAY_KEY holds characters that no key has.');

// Nothing here needs saving. `disconnect` comes when a server that forked this process is gone.
for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => process.exit());
if (process.send && !process.connected) process.exit();

const refusal = await stayConnected({ url, key }, new ControllerPool());
process.stderr.write(`${refusal}\n`, () => process.exit(EXIT_REFUSED));
