import type { Reference } from '@pcd/model/fupla';
import type { Element, Structure } from '@pcd/model/graftec';
import type { OpenJoin } from './running-chart';

/** How the symbols of the running build are called by now, and how their values are written. */
export interface SymbolWording {
  nameOf(symbol: Reference): string;
  valueTextOf(symbol: Reference, word: number, isFloat: boolean): string;
}

export function durationText(tenths: number): string {
  if (tenths < 600) return `${(tenths / 10).toFixed(1)} s`;
  const seconds = Math.floor(tenths / 10);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  const days = Math.floor(hours / 24);
  if (hours === 0) return `${minutes} min ${seconds % 60} s`;
  return days === 0 ? `${hours} h ${minutes % 60} min` : `${days} d ${hours % 24} h`;
}

/** Of an element that was built: its title by now, or else the one that it had. */
export function presentTitle(element: Element, now: Structure, built: Structure): string {
  const present = now.find(element.id);
  return present ? now.titleOf(present) : built.titleOf(element);
}

export function joinText({ missing }: OpenJoin, now: Structure, built: Structure): string {
  return `waits for ${missing.map((step) => presentTitle(step, now, built)).join(', ')}`;
}
