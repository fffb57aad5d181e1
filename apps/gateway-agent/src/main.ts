import { homedir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { DataFolder } from './disk/data-folder';
import { stayConnected } from './link/stay-connected';
import { linkUrl } from './link/link-url';
import { startAgent } from './start-agent';

const EXIT_REFUSED = 1;
const EXIT_USAGE = 2;

const program: Command = new Command('pcd-gateway')
  .description('Connects controllers to a PCD Studio server. The key is in PCD_GATEWAY_KEY.')
  .version(manifest.version)
  .requiredOption('--server <url>', 'the address of the server, as typed in a browser')
  .addOption(
    new Option('--data <folder>', 'where the gateway keeps its files')
      .env('PCD_GATEWAY_DATA')
      .default(join(homedir(), '.pcd-gateway')),
  )
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT_USAGE))
  .parse();

const { server, data } = program.opts<{ server: string; data: string }>();
const url = linkUrl(server);
if (!url) program.error('Give --server a URL such as https://pcd.example.com.');

const key = process.env['PCD_GATEWAY_KEY']?.trim();
if (!key) program.error("Put this gateway's key in the environment variable PCD_GATEWAY_KEY.");
if (/[^!-~]/.test(key)) program.error('PCD_GATEWAY_KEY holds characters that no key has.');

const agent = await startAgent(new DataFolder(data));

// `disconnect` comes when a server that forked this process is gone.
for (const event of ['SIGINT', 'SIGTERM', 'disconnect'])
  process.on(event, () => void agent.stop().finally(() => process.exit()));
if (process.send && !process.connected) process.exit();

const refusal = await stayConnected({ url, key }, agent);
await agent.stop();
process.stderr.write(`${refusal}\n`, () => process.exit(EXIT_REFUSED));
