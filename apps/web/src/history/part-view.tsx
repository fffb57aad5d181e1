import { EMPTY_OUTLINE, type Outlines, type Part, type Section } from '@pcd/history';
import { type ReactNode, useState } from 'react';
import { discussionOf } from '../comments/discuss-change';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Fault } from '../ui/form';
import { Empty } from '../ui/parts';
import { useSession } from '../workbench/session';
import { ChangeList } from './change-list';
import { ChartDifference, PageDifference } from './diagrams';
import { SideBySide } from './side-by-side';
import { type States, useSections } from './states';

const SECTIONS_AT_ONCE = 10;

interface PartViewProps {
  part: Part;
  states: States;
  outlines: Outlines;
  /** Also what has not changed. */
  showsAll: boolean;
  /** Offers to comment on each change. */
  isDiscussed?: boolean;
}

export function PartView(props: PartViewProps): ReactNode {
  const { part, states, outlines } = props;
  if (part.kind === 'file' || part.status !== 'same') return <Sections {...props} />;
  // Rows are listed only as changes, so to see them all is to compare them with nothing.
  return (
    <Sections
      {...props}
      states={{ ...states, before: undefined }}
      outlines={{ ...outlines, before: EMPTY_OUTLINE }}
      isListing
    />
  );
}

type SectionsProps = PartViewProps & { isListing?: boolean };

function Sections(props: SectionsProps): ReactNode {
  const { part, states, outlines, showsAll } = props;
  const { data, error } = useSections(part, states, outlines);
  const [limit, setLimit] = useState(SECTIONS_AT_ONCE);
  if (!data) return error ? <Fault error={error} /> : <Loading />;

  const isWhole = showsAll || part.status !== 'changed';
  const shown = data.filter(
    ({ kind, changes }) => changes.length > 0 || (isWhole && kind !== 'rows'),
  );
  if (shown.length === 0) {
    const text =
      part.status === 'changed'
        ? 'This is only stored or sorted another way. It means the same.'
        : 'There is nothing in it.';
    return <Empty text={text} />;
  }
  return (
    <div className="flex flex-col gap-6">
      {shown.slice(0, limit).map((section, index) => (
        <SectionView key={index} {...props} section={section} />
      ))}
      {shown.length > limit && (
        <Button className="w-fit" onClick={() => setLimit(limit * 2)}>
          Show more ({shown.length - limit} left)
        </Button>
      )}
    </div>
  );
}

function SectionView(props: SectionsProps & { section: Section }): ReactNode {
  const { section, part, states, isListing, isDiscussed } = props;
  const session = useSession();
  const title = section.title || part.title;
  const discussion =
    isDiscussed && part.status !== 'removed' ? discussionOf(session, part, section) : undefined;
  return (
    <section aria-label={title} className="flex flex-col gap-2">
      {section.title && <h4 className="font-semibold">{section.title}</h4>}
      {section.kind === 'page' && <PageDifference {...{ section, part, states }} />}
      {section.kind === 'text' ? (
        <SideBySide before={section.before} after={section.after} {...{ title, discussion }} />
      ) : (
        section.changes.length > 0 && (
          <ChangeList changes={section.changes} {...{ title, isListing, discussion }} />
        )
      )}
      {/* A chart is tall, and would push its list out of sight. */}
      {section.kind === 'chart' && <ChartDifference {...{ section, part, states }} />}
    </section>
  );
}
