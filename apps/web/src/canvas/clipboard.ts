import { ClipboardPaste, Copy, Scissors } from 'lucide-react';
import type { Action } from '../ui/menu';

/** What a canvas puts on the system clipboard, and takes from it. It travels as JSON. */
export interface Clipper {
  /** Gives nothing if nothing is selected. */
  copy(how: { cuts: boolean }): object | undefined;
  /** The content may come from anywhere. */
  paste(content: unknown): void;
}

/** For the menu's Paste, where the browser does not let a page read the clipboard. */
let lastCopied = '';

function copied(clipper: Clipper, how: { cuts: boolean }): string | undefined {
  const content = clipper.copy(how);
  return content && (lastCopied = JSON.stringify(content));
}

function contentOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function copyFromMenu(clipper: Clipper, how: { cuts: boolean }): Promise<void> {
  const text = copied(clipper, how);
  if (text && isSecureContext) await navigator.clipboard.writeText(text).catch(() => undefined);
}

async function pasteFromMenu(clipper: Clipper): Promise<void> {
  const text = isSecureContext ? await navigator.clipboard.readText().catch(() => '') : '';
  clipper.paste(contentOf(text || lastCopied));
}

/** Those that apply. The browser sees to their keys, and `followClipboard` to its events. */
export function clipboardCommands(
  clipper: Clipper,
  { canCopy, canEdit }: { canCopy: boolean; canEdit: boolean },
): (Action & { isNative: true })[] {
  const copying = (cuts: boolean) => (): void => void copyFromMenu(clipper, { cuts });
  const paste = (): void => void pasteFromMenu(clipper);
  return [
    canCopy && canEdit && { label: 'Cut', icon: Scissors, keys: ['Ctrl+X'], run: copying(true) },
    canCopy && { label: 'Copy', icon: Copy, keys: ['Ctrl+C'], run: copying(false) },
    canEdit && { label: 'Paste', icon: ClipboardPaste, keys: ['Ctrl+V'], run: paste },
  ].flatMap((command) => (command ? { ...command, isNative: true } : []));
}

export function followClipboard(host: HTMLElement, clipper: Clipper, signal: AbortSignal): void {
  for (const name of ['copy', 'cut', 'paste'] as const) {
    // Outside a text field, these go to the document and not to what has the focus.
    document.addEventListener(
      name,
      (event) => {
        if (document.activeElement !== host) return;
        event.preventDefault();
        const { clipboardData: data } = event;
        if (name === 'paste') return clipper.paste(contentOf(data?.getData('text/plain') ?? ''));
        const text = copied(clipper, { cuts: name === 'cut' });
        if (text) data?.setData('text/plain', text);
      },
      { signal },
    );
  }
}
