import type { Controller, Profile } from '@pcd/link';
import { formatTarget, parseTarget } from '@pcd/sbus';
import type { Permissions } from '../agent';
import { covers, type Listing, sizeOf } from './listing';

export interface ListedEntry {
  listing: Listing;
  name: string | null;
  mayWrite: boolean;
}

export interface SiteSettings {
  hostsVirtual: boolean;
  entries: ListedEntry[];
}

export const ONLY_VIRTUAL: SiteSettings = { hostsVirtual: true, entries: [] };

/** The site's last word on what may be reached and written. No message of the server changes it. */
export class SiteRules implements Permissions {
  constructor(readonly settings: SiteSettings) {}

  /** Of several entries the narrowest counts, and of equally narrow ones the read-only. */
  entryFor(id: string): ListedEntry | undefined {
    const target = parseTarget(id);
    // Under a second spelling, one controller would get a second queue of commands.
    if (formatTarget(target) !== id) return undefined;
    return this.settings.entries
      .filter(({ listing }) => covers(listing, target))
      .sort((a, b) => sizeOf(a.listing) - sizeOf(b.listing) || +a.mayWrite - +b.mayWrite)[0];
  }

  mayWrite({ kind, id }: Controller): boolean {
    return kind === 'virtual' ? this.settings.hostsVirtual : Boolean(this.entryFor(id)?.mayWrite);
  }

  requireReach({ kind, id }: Controller): void {
    const { hostsVirtual, entries } = this.settings;
    if (kind === 'virtual') {
      if (!hostsVirtual) throw new Error("The gateway's own settings allow no virtual PCDs.");
    } else if (entries.length === 0) {
      throw new Error("The gateway's own settings list no controllers.");
    } else if (!this.entryFor(id)) {
      throw new Error(`The gateway's own settings do not list ${id}.`);
    }
  }

  requireWrite(controller: Controller): void {
    this.requireReach(controller);
    if (this.mayWrite(controller)) return;
    throw new Error(
      "The gateway's own settings make this controller read-only. Only someone at the site can change that.",
    );
  }

  describe(): Omit<Profile, 'software'> {
    const { hostsVirtual, entries } = this.settings;
    return {
      hostsVirtual,
      controllers: entries.map(({ listing, ...entry }) => ({ targets: listing.text, ...entry })),
    };
  }
}
