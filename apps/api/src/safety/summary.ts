import {
  type Change,
  type Command,
  describeDebugAction,
  type DownloadOptions,
  formatAddress,
  isDebugAction,
} from '@pcd/link';

/** What the audit trail says of a command before its answer has come. */
export interface Summary {
  summary: string;
  changes?: Change[];
}

const OTHERS: Partial<Record<Command['type'], string>> = {
  runTo: 'Run to a place in the program',
};

export function summarise(command: Command): Summary {
  if (isDebugAction(command)) return { summary: describeDebugAction(command) };
  switch (command.type) {
    case 'forBuild':
      return summarise(command.action);
    case 'restart':
      return { summary: command.start === 'cold' ? 'Cold restart' : 'Warm restart' };
    case 'step':
      return { summary: `Step ${command.kind}` };
    case 'setInput':
      return { summary: 'Set input', changes: [to(`I ${command.input}`, Number(command.on))] };
    case 'pulseInput':
      return { summary: 'Pulse input', changes: [1, 0].map((on) => to(`I ${command.input}`, on)) };
    case 'write':
    case 'writeValues': {
      const values = command.type === 'write' ? [command] : command.values;
      const changes = values.map(({ address, value }) => to(formatAddress(address), value));
      return { summary: values.length === 1 ? 'Write' : `Write ${values.length} values`, changes };
    }
    case 'install':
      return {
        summary: describeDownload(command.options),
        changes: [to('Build', command.buildId)],
      };
    case 'override':
      return {
        summary: `Override for ${spanText(command.forMs)}`,
        changes: [to(formatAddress(command.address), command.value)],
      };
    default:
      return { summary: OTHERS[command.type] ?? inWords(command.type) };
  }
}

function describeDownload(options: DownloadOptions): string {
  const remarks = [
    options.changedBlocks && 'changed blocks',
    options.inRun && 'in run',
    options.firstTimeValues !== 'changed' && `${options.firstTimeValues} first-time values`,
    options.keepOutputs && 'outputs kept',
    options.run && !options.inRun && 'then run',
  ];
  return ['Download', ...remarks.filter(Boolean)].join(', ');
}

function to(what: string, after: number | string): Change {
  return { what, before: null, after };
}

export function spanText(ms: number): string {
  return ms % 60_000 === 0 ? `${ms / 60_000} min` : `${ms / 1000} s`;
}

/** `setClock` becomes `Set clock`. */
function inWords(type: string): string {
  const words = type.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.replace(/^./, (letter) => letter.toUpperCase());
}
