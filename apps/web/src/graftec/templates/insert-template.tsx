import type { CopySettings, PlannedRow } from '@pcd/compiler/fupla';
import { copiesOfSequence, referencesIn, rowsOfSequence } from '@pcd/compiler/graftec';
import { elementsOf, MAX_ELEMENTS, type SequenceClip } from '@pcd/model/graftec';
import { type ReactNode, useMemo } from 'react';
import { newId } from '../../fupla/diagram';
import { CopiesDialog } from '../../templates/copies-dialog';
import { useDestination } from '../../templates/use-destination';
import { type ChartView, useChart } from '../chart-view';
import { fuplaIn, insertClips } from '../clip';

interface Props {
  view: ChartView;
  afterId: string;
  name: string;
  clip: SequenceClip;
}

export function InsertTemplate({ view, afterId, name, clip }: Props): ReactNode {
  const rows = useMemo(() => rowsOfSequence(clip), [clip]);
  const { graftec, symbols } = useChart(view, (state) => state);
  const code = useMemo(() => {
    const elements = elementsOf(graftec);
    const ilUses = elements.flatMap(({ il = '' }) => referencesIn(il));
    return { visible: symbols.visible, pages: fuplaIn(elements), ilUses };
  }, [graftec, symbols]);
  const destination = useDestination(code);

  function insert(plan: PlannedRow[], settings: CopySettings): void {
    if (clip.elements.length * settings.copies > MAX_ELEMENTS) {
      throw new Error(`Insert at most ${MAX_ELEMENTS} steps and transitions at a time.`);
    }
    insertClips(view, afterId, copiesOfSequence(clip, plan, settings, newId));
    view.session.showDialog();
    setTimeout(() => view.focus());
  }

  return <CopiesDialog {...{ name, rows, destination }} onInsert={insert} />;
}
