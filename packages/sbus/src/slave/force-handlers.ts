import { type Force, force, release } from '../commands/force';
import { handle, type Handler } from './handler';

export interface ForceHost {
  force(held: Force): void;
  release(left: Force): void;
}

export function forceHandlers(host: ForceHost): Handler[] {
  return [handle(force, host.force), handle(release, host.release)];
}
