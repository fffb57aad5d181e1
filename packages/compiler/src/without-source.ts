import type { LinkedSymbol } from './build-result';
import { MESSAGES } from './diagnostics/messages';
import { Reporter } from './diagnostics/reporter';
import { type Site, startOf } from './diagnostics/site';

/** Names need no COB, and no advice on addresses that another tool has chosen. */
export class NamesReporter extends Reporter {
  override report(...message: Parameters<Reporter['report']>): void {
    const [code] = message;
    if (code !== 'no-cob' && MESSAGES[code].severity === 'error') super.report(...message);
  }
}

/** A device without its source has names to give, and never a program. */
export function reportWithoutSource(
  { name, symbols, site }: { name: string; symbols: LinkedSymbol[]; site: Site },
  namesOnly: boolean,
  reporter: Reporter,
): void {
  if (!namesOnly) {
    const message = `${name} has only the names of its program, so there is nothing to build or download.`;
    return reporter.report('no-source', site, message);
  }
  // An address of our choice would be that of something else in the plant.
  for (const { name: symbol, file, line, symbolId, dynamic } of symbols) {
    if (!dynamic) continue;
    const origin = { file, ...(symbolId && { row: { id: symbolId, name: symbol } }) };
    reporter.report(
      'no-source',
      { ...startOf(origin), line },
      `${symbolId ? 'It' : symbol} has no address.`,
      {
        suggestion: 'Give it the address that it has in the controller.',
      },
    );
  }
}
