import type { AddressRange, Device } from '@pcd/model';
import type { Reporter } from './diagnostics/reporter';
import type { Site } from './diagnostics/site';
import {
  controllerLimits,
  type DynamicType,
  formatRange,
  possibleRange,
  type Target,
} from './target';

export function checkOptions(device: Device, target: Target, reporter: Reporter, site: Site): void {
  const { controller, options } = target;
  if (!controllerLimits(device.controller)) {
    reporter.report(
      'bad-option',
      site,
      `The controller type "${device.controller}" is not known.`,
      {
        suggestion: 'Write it as on the controller, such as PCD3.M5540 or PCD2.M170.',
      },
    );
  }
  if (options.volatileFlags > controller.last.F + 1) {
    const message = `A ${controller.type} has ${controller.last.F + 1} flags, so ${options.volatileFlags} cannot be volatile.`;
    reporter.report('bad-option', site, message);
  }
  for (const [type, range] of Object.entries(device.buildOptions.dynamicRanges ?? {})) {
    const possible = possibleRange(type as DynamicType, target);
    if (range.first >= possible.first && range.last <= possible.last) continue;
    const message = `The dynamic range ${type} ${formatRange(range)} must lie within ${formatRange(possible)}.`;
    reporter.report('bad-option', site, message);
  }
}

/** `$AUTO` overrules the build options. Whatever range results is cut to what is possible. */
export function withRangesFromSource(
  target: Target,
  overrides: Partial<Target['dynamicRanges']>[],
): Target {
  const dynamicRanges = { ...target.dynamicRanges };
  for (const ranges of [target.dynamicRanges, ...overrides]) {
    for (const [type, { first, last }] of Object.entries(ranges) as [DynamicType, AddressRange][]) {
      const possible = possibleRange(type, target);
      dynamicRanges[type] = {
        first: Math.max(first, possible.first),
        last: Math.min(last, possible.last),
      };
    }
  }
  return { ...target, dynamicRanges };
}
