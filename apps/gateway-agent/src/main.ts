import { InputError } from '@pcd/model';
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { check } from './commands/check';
import { EXIT, type Options } from './commands/options';
import { pair } from './commands/pair';
import { run } from './commands/run';

const program: Command = new Command('pcd-gateway')
  .description('Connects controllers to a PCD Studio server. Pair it once, then run it.')
  .version(manifest.version)
  .option('--server <url>', 'the address of the server, as typed in a browser')
  .addOption(
    new Option('--data <folder>', 'where it keeps its files (default: ~/.pcd-gateway)').env(
      'PCD_GATEWAY_DATA',
    ),
  )
  .addOption(
    new Option(
      '--settings <file>',
      'what it may reach (default: settings.yaml in that folder)',
    ).env('PCD_GATEWAY_SETTINGS'),
  )
  .addOption(new Option('--only-virtual', 'ignore any settings').hideHelp())
  .configureHelp({ showGlobalOptions: true })
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT.usage))
  .action((options: Options) => run(options));

program
  .command('pair')
  .description('trade a one-time code for a key, and store it')
  .argument('<code>', "from the server's Gateways page")
  .action((code: string) => pair(program.opts(), code));

program
  .command('check')
  .description('read the settings, and say what they allow')
  .action(() => check(program.opts()));

function fail(error: unknown): void {
  const isUsage = error instanceof InputError;
  console.error(isUsage ? error.message : error);
  // Node's own status for a crash is that of a refusal, after which a service is not restarted.
  process.exit(isUsage ? EXIT.usage : EXIT.crash);
}

process.on('uncaughtException', fail);
await program.parseAsync().catch(fail);
