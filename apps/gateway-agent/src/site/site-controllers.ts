import type { ConfirmedBuild, ConfirmedProgram, Controller, Findings } from '@pcd/link';
import { type Channel, type Line, parseTarget, readOnlyLine } from '@pcd/sbus';
import { CommandQueue } from '../controllers/command-queue';
import type { OpenController } from '../controllers/controller-pool';
import { SiteMaster } from '../controllers/loaded-build';
import { findControllers } from './find-controllers';
import type { SiteRules } from './site-rules';

/** The only way to the site's lines, so nothing gets past its rules. */
export class SiteControllers {
  confirmedBuilds: (ConfirmedBuild | ConfirmedProgram)[] = [];
  readonly #rules: SiteRules;
  readonly #lineTo: (channel: Channel) => Line;
  #search: Promise<Findings> | undefined;

  constructor(rules: SiteRules, lineTo: (channel: Channel) => Line) {
    this.#rules = rules;
    this.#lineTo = lineTo;
  }

  open(controller: Controller): OpenController {
    this.#rules.requireReach(controller);
    const target = parseTarget(controller.id);
    const line = this.#lineTo(target);
    const master = new SiteMaster(
      this.#rules.mayWrite(controller) ? line : readOnlyLine(line),
      target.station,
      () => this.confirmedBuilds.filter((build) => build.target === controller.id),
    );
    return { master, queue: new CommandQueue(), closeIfIdle: () => true };
  }

  /** Whoever asks during a search gets the result of that one. */
  find(): Promise<Findings> {
    this.#search ??= findControllers(this.#rules, (channel) =>
      readOnlyLine(this.#lineTo(channel)),
    ).finally(() => (this.#search = undefined));
    return this.#search;
  }
}
