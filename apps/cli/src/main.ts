import { Command, CommanderError, InvalidArgumentError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { type Outcome, printFailure, printOutcome, UsageError } from './outcome';

const asJson = process.argv.includes('--json');
const PATH_HELP = 'a project folder, or one .src, .fupla, .graftec or .fup file';
const STAND_INS_HELP = 'let unknown FBoxes do nothing, so that their outputs can be set';

function wholeNumberUpTo(highest: number, lowest = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest)
      return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${lowest} to ${highest}.`);
  };
}

/** Loads a command only when it is run, so that `pcd build` does not pay for the server. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<(...args: Arguments) => Promise<Outcome>>,
): (...args: Arguments) => Promise<void> {
  return async (...args) => printOutcome(await (await load())(...args), asJson);
}

const pcd = new Command('pcd')
  .description('Builds, tests, simulates and serves programs for Saia PCD controllers.')
  .version(manifest.version)
  .option('--json', 'print one JSON value on standard output')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

pcd
  .command('serve')
  .description('run the platform')
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--port <number>', 'the port to listen on; 0 picks a free one', wholeNumberUpTo(65535))
  .option('--data <folder>', 'where the database and the secrets are kept')
  .action(lazily(async () => (await import('./commands/serve')).serve));

const admin = pcd.command('admin').description('look after the server on this machine');

function adminCommand(name: string, description: string): Command {
  return admin
    .command(name)
    .description(description)
    .option('--data <folder>', "the server's data folder");
}

adminCommand('add-user', 'make an account with an organisation of its own')
  .argument('<email>', 'the address to sign in with')
  .option('--name <name>', "the person's name")
  .option('--organisation <name>', "the organisation's name")
  .action(lazily(async () => (await import('./commands/users')).addUser));

adminCommand('reset-password', 'give an account a new password, and end its sessions and tokens')
  .argument('<email>', "the account's address")
  .action(lazily(async () => (await import('./commands/users')).resetPassword));

adminCommand('backup', 'save the whole server in one file, also while it runs')
  .argument('<file>', 'the file to write, or - for standard output')
  .option('--overwrite', 'replace the file if it exists')
  .action(lazily(async () => (await import('./commands/server-backup')).backup));

adminCommand('restore', 'fill a new data folder or an empty database from a backup')
  .argument('<file>', 'as saved by admin backup, or - for standard input')
  .action(lazily(async () => (await import('./commands/server-backup')).restore));

pcd
  .command('build')
  .description('build a project or a file')
  .argument('<path>', PATH_HELP)
  .option('--device <name>', 'build only this device')
  .option('--out <folder>', 'write the build results here')
  .action(lazily(async () => (await import('./commands/build')).build));

pcd
  .command('test')
  .description('run tests on a virtual PCD, in simulated time')
  .argument('<path>', PATH_HELP)
  .option('--tests <file>', 'run only this test file')
  .option('--junit <file>', 'write a JUnit report')
  .option('--coverage', 'report which source lines ran')
  .option('--stand-ins', STAND_INS_HELP)
  .action(lazily(async () => (await import('./commands/test')).test));

pcd
  .command('sim')
  .description('run a virtual PCD in real time, and answer Ether-S-Bus')
  .argument('<path>', PATH_HELP)
  .option('--device <name>', 'the device to run, if the project has several')
  .requiredOption('--listen <host:port>', 'the UDP address to answer on')
  .requiredOption('--station <number>', 'the S-Bus station number', wholeNumberUpTo(254))
  .option('--serial <port>', 'also answer on this serial port, in data mode and secure data mode')
  .option('--serial-number <digits>', 'the eight hexadecimal digits that it gives as its own')
  .option('--baud <rate>', 'the rate of that port', wholeNumberUpTo(115_200), 9600)
  .option('--stand-ins', STAND_INS_HELP)
  .action(lazily(async () => (await import('./commands/sim')).sim));

pcd
  .command('export')
  .description('write a PG5 project, with which PG5 programs a real PCD')
  .argument('<path>', PATH_HELP)
  .requiredOption('--pg5 <folder>', 'a new or empty folder for it')
  .option('--device <name>', 'export only this device')
  .option('--code-page <number>', 'the Windows code page; by default the one that fits best')
  .action(lazily(async () => (await import('./commands/export')).exportProject));

pcd
  .command('diff')
  .description("list the differences between two project folders, in the engineer's terms")
  .argument('<before>', 'a project folder')
  .argument('<after>', 'a project folder')
  .option('--exit-code', 'end with status 1 if they differ')
  .action(lazily(async () => (await import('./commands/diff')).diff));

const SERVER_HELP = 'the address of the server; the token is in PCD_TOKEN';

pcd
  .command('push')
  .description('upload a project folder, as a new project or as a change to one')
  .argument('<folder>', 'a project folder')
  .requiredOption('--server <url>', SERVER_HELP)
  .option('--project <id>', 'make this project or draft hold what the folder does')
  .option(
    '--if-version <number>',
    'refuse if it has changed since this version',
    wholeNumberUpTo(2 ** 31 - 1, 1),
  )
  .option('--organisation <name>', 'where a new project goes, if you are in several')
  .action(lazily(async () => (await import('./commands/push')).push));

pcd
  .command('pull')
  .description('save a project or a draft of a server as a project folder')
  .argument('<id>', 'its id, or the address of its page')
  .requiredOption('--server <url>', SERVER_HELP)
  .requiredOption('--out <folder>', 'where to save it')
  .action(lazily(async () => (await import('./commands/pull')).pull));

function controllerCommand(name: string, description: string): Command {
  return pcd
    .command(name)
    .description(description)
    .argument('<target>', 'such as udp://192.0.2.10/1 or serial://COM3/1?baud=9600')
    .option('--timeout <ms>', 'the wait after each of three tries', wholeNumberUpTo(60_000, 1));
}

controllerCommand('info', 'identify a controller').action(
  lazily(async () => (await import('./commands/info')).info),
);

controllerCommand('read', 'read from a controller')
  .argument('<ranges...>', 'such as R0-99 F3; R12H is in hexadecimal, and R55F a float')
  .option('--out <file>', 'save the values as a data file')
  .action(lazily(async () => (await import('./commands/read')).read));

controllerCommand('write', 'write to a controller')
  .argument('<values...>', 'such as R12=-5 F0-7=1 R55F=21.5')
  .action(lazily(async () => (await import('./commands/write')).write));

controllerCommand('compare', 'compare a data file with a controller')
  .argument('<file>', 'as saved by read --out, or by the app')
  .action(lazily(async () => (await import('./commands/data-files')).compare));

controllerCommand('restore', 'write the values of a data file that differ')
  .argument('<file>', 'as saved by read --out, or by the app')
  .option('--except <ranges>', 'addresses to leave as they are, such as "R16383 F0-7"')
  .action(lazily(async () => (await import('./commands/data-files')).restore));

controllerCommand('download', 'load a self-contained download file into a virtual PCD')
  .argument('<file>', 'as saved by the app')
  .option('--yes', 'even if it is running, or has the program of another device')
  .action(lazily(async () => (await import('./commands/download')).download));

pcd
  .command('symbols')
  .description('read a symbol list, or convert it')
  .argument('<file>', 'a .csv, .txt, .tsv, .xlsx, .sy5, .rxp or .map file')
  .option('--out <file>', 'write the symbols in the format that this ending names')
  .option('--code-page <number>', 'the Windows code page of text that is not Unicode', '1252')
  .action(lazily(async () => (await import('./commands/symbols')).symbols));

pcd
  .command('import')
  .description('make a project folder from what PG5 has saved')
  .argument('<source>', 'a project or device folder, a backup ZIP, or a single file')
  .requiredOption('--out <folder>', 'a new or empty folder for the project')
  .option('--code-page <number>', 'the Windows code page of files that name none', '1252')
  .action(lazily(async () => (await import('./commands/import')).importProject));

pcd
  .command('fboxes')
  .description('list the FBox library')
  .action(lazily(async () => (await import('./commands/fboxes')).fboxes));

try {
  await pcd.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) printFailure(error, asJson);
  else if (error.exitCode !== 0) {
    const message = error.code === 'commander.help' ? 'Name a command.' : error.message;
    printFailure(new UsageError(message), asJson);
  }
}
