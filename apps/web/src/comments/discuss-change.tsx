import { compareLines, linesOf, type Part, type Section } from '@pcd/history';
import { fileDocument, positionOfLine, sharedIl, sharedText } from '@pcd/model/documents';
import { lastingIdOf } from '@pcd/model/fupla';
import { MessageSquarePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Session } from '../workbench/session';
import { startThread } from './start-thread';

/** Starts threads from the differences of one section. They are pinned to the draft itself. */
export interface Discussion {
  ofItem(itemId: string, title: string): void;
  /** A line of the later text, from 0. */
  ofLine(index: number): void;
}

export function discussionOf(session: Session, { id: fileId }: Part, section: Section): Discussion {
  const pageId = section.id || undefined;

  async function pinLine(lines: string[], index: number): Promise<void> {
    const file = session.documents.open(fileDocument(fileId));
    await session.documents.until(() => session.documents.open(fileDocument(fileId)).isLoaded);
    const text = pageId ? sharedIl(file.doc, pageId) : sharedText(file.doc);
    const position = positionOfLine(text, lineIn(linesOf(text.toString()), lines, index) + 1);
    startThread(session, {
      fileId,
      pageId,
      position,
      title: lines[index]?.trim() || 'an empty line',
    });
  }

  return {
    ofItem(id, title) {
      if (section.kind !== 'page') return startThread(session, { fileId, pageId: id, title });
      const item = section.after?.page.items.find((each) => each.id === id);
      startThread(session, { fileId, pageId, itemId: item ? lastingIdOf(item) : id, title });
    },
    ofLine: (index) => void (section.kind === 'text' && pinLine(linesOf(section.after), index)),
  };
}

/** The merged text also has the main line's edits, so its lines have other numbers than the draft's. */
function lineIn(own: string[], shown: string[], index: number): number {
  const hunk = compareLines(shown, own).findLast(({ before }) => before.start <= index);
  if (!hunk) return index;
  return index < hunk.before.end ? hunk.after.start : index - hunk.before.end + hunk.after.end;
}

/** It shows while the pointer is on its row. */
export function DiscussButton({
  subject,
  onClick,
}: {
  subject: string;
  onClick(): void;
}): ReactNode {
  return (
    <button
      type="button"
      title="Start a comment thread"
      aria-label={`Comment on ${subject}`}
      className="ml-auto grid h-5 w-6 shrink-0 place-items-center text-accent opacity-0 [tr:hover_&]:opacity-100 focus-visible:opacity-100"
      onClick={onClick}
    >
      <MessageSquarePlus size={14} />
    </button>
  );
}
