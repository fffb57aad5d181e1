import { z } from 'zod';
import { NO_PANES, type PaneLayout } from './panes';

const paneSchema = z.object({ id: z.int(), viewIds: z.array(z.string()), viewId: z.string() });
const layoutSchema = z.object({ panes: z.array(paneSchema).max(2), paneId: z.int() });

/** The number is the version of what is stored. */
function keyOf(userId: string, projectId: string): string {
  return `open-tabs-1:${userId}:${projectId}`;
}

export function recallPanes(userId: string, projectId: string): PaneLayout {
  try {
    return layoutSchema.parse(JSON.parse(localStorage.getItem(keyOf(userId, projectId)) ?? ''));
  } catch {
    return NO_PANES;
  }
}

export function rememberPanes(userId: string, projectId: string, layout: PaneLayout): void {
  try {
    localStorage.setItem(keyOf(userId, projectId), JSON.stringify(layout));
  } catch {
    // The browser's storage may be full or switched off, which costs only this convenience.
  }
}
