import type { AddressRange, BuildOptions, Device } from '@pcd/model';
import {
  type ControllerLimits,
  FIRST_RAM_NUMBER,
  type NumberedType,
  type RunOptions,
} from './image';

export type DynamicType = keyof NonNullable<BuildOptions['dynamicRanges']>;

/** What a device is built for: its controller's limits, and its options with the defaults. */
export interface Target {
  controller: ControllerLimits;
  options: RunOptions;
  dynamicRanges: Record<DynamicType, AddressRange>;
  callSequentialBlocks: boolean;
}

const SHARED = { I: 8191, O: 8191, T: 1599, C: 1599, TEXT: 8191, DB: 8191, SEMA: 99 };

const OLDER_SYSTEM = {
  last: {
    ...SHARED,
    F: 8191,
    R: 4095,
    COB: 15,
    XOB: 31,
    PB: 299,
    FB: 999,
    SB: 31,
    ST: 1999,
    TR: 1999,
  },
  callDepth: 7,
  lastIndex: 8191,
};

const NEWER_SYSTEM = {
  last: {
    ...SHARED,
    F: 16383,
    R: 16383,
    COB: 31,
    XOB: 63,
    PB: 999,
    FB: 1999,
    SB: 95,
    ST: 5999,
    TR: 5999,
  },
  callDepth: 31,
  lastIndex: 16383,
};

const OLDER_TYPES = /^(PCD[12]\.M1\d\d|PCD2\.M2\d0|PCD[46]\.M\d{3}|PCS1\.C\d{3})$/;
const NEWER_TYPES = /^(PCD2\.M480|PCD[123]\.M\d{4}\w{0,8}|PCD3\.T66\d|PCD7\.D\w{3,12})$/;

/** Gives nothing for a type that we do not know. */
export function controllerLimits(name: string): ControllerLimits | undefined {
  const type = name.trim().toUpperCase();
  if (OLDER_TYPES.test(type)) return { type, ...OLDER_SYSTEM };
  return NEWER_TYPES.test(type) ? { type, ...NEWER_SYSTEM } : undefined;
}

/** An unknown controller counts as a newer system, so that the other errors are still found. */
export function targetOf({ controller: type, buildOptions }: Device): Target {
  const controller = controllerLimits(type) ?? { type, ...NEWER_SYSTEM };
  const { last } = controller;
  const { lastTimer = 31, timeBaseMs = 100, volatileFlags = 0 } = buildOptions;
  return {
    controller,
    options: { lastTimer, timeBaseMs, volatileFlags },
    dynamicRanges: {
      R: { first: 2000, last: last.R },
      F: { first: 2000, last: last.F },
      T: { first: 5, last: lastTimer },
      C: { first: Math.max(1400, lastTimer + 1), last: last.C },
      TEXT: { first: 3000, last: 3499 },
      DB: { first: 3500, last: 3999 },
      'RAM TEXT': { first: 5000, last: 6599 },
      'RAM DB': { first: 6600, last: 8191 },
      ...buildOptions.dynamicRanges,
    },
    callSequentialBlocks: buildOptions.callSequentialBlocks ?? true,
  };
}

/** The addresses within which a dynamic range must lie. */
export function possibleRange(type: DynamicType, { controller, options }: Target): AddressRange {
  switch (type) {
    case 'T':
      return { first: 0, last: options.lastTimer };
    case 'C':
      return { first: options.lastTimer + 1, last: controller.last.C };
    case 'RAM TEXT':
    case 'RAM DB':
      return { first: FIRST_RAM_NUMBER, last: controller.last.DB };
    default:
      return { first: 0, last: controller.last[type] };
  }
}

export function formatRange({ first, last }: AddressRange): string {
  return `${first}..${last}`;
}

export function noSuchAddress(controller: ControllerLimits, type: string, number: number): string {
  const last = controller.last[type as NumberedType];
  return `There is no ${type} ${number}: a ${controller.type} has ${type} 0 to ${last}.`;
}
