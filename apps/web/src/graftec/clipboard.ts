import { sequenceClipSchema } from '@pcd/model/graftec';
import { attempt } from '../api/api';
import type { Clipper } from '../canvas/clipboard';
import type { ChartView } from './chart-view';
import { insertClips, sequenceClipOf } from './clip';

/** It pastes after the selection. */
export function clipperOf(view: ChartView, deleteSelection: (view: ChartView) => void): Clipper {
  function paste(content: unknown): void {
    const clip = sequenceClipSchema.safeParse(content).data;
    const { selection } = view.state;
    if (!clip) throw new Error('The clipboard holds no sequence.');
    if (!selection)
      throw new Error('Select the step or transition that the sequence is to follow.');
    insertClips(view, selection.sequence.last.id, [clip]);
  }

  return {
    copy({ cuts }) {
      const { selection, isReadOnly } = view.state;
      const clip = selection && sequenceClipOf(view, selection.sequence);
      if (cuts && !isReadOnly) deleteSelection(view);
      return clip;
    },
    paste(content) {
      if (!view.state.isReadOnly) void attempt(() => paste(content));
    },
  };
}
