import type { Sequence } from '@pcd/diagram/graftec';
import type { TemplateContent } from '@pcd/model/fupla';
import { BookPlus, LayoutTemplate } from 'lucide-react';
import { attempt } from '../../api/api';
import { requireCheck } from '../../fupla/clip';
import { SaveDialog } from '../../templates/save-dialog';
import { TemplateBrowser } from '../../templates/template-browser';
import type { Action } from '../../ui/menu';
import type { ChartView } from '../chart-view';
import { sequenceClipOf } from '../clip';
import { InsertTemplate } from './insert-template';

/** A template is made of the selected sequence, or goes after it. */
export function templateCommands(view: ChartView, sequence: Sequence): Action[] {
  const { showDialog, rights } = view.session;

  function save(): void {
    requireCheck(view);
    const clip = sequenceClipOf(view, sequence);
    const name = view.state.selection?.nodes[0]?.page?.name ?? sequence.first.name ?? '';
    showDialog(
      <SaveDialog kind="graftec" name={name} contentOf={() => ({ kind: 'graftec', clip })} />,
    );
  }

  function choose(name: string, { kind, clip }: TemplateContent): void {
    const afterId = sequence.last.id;
    if (kind === 'graftec') showDialog(<InsertTemplate {...{ view, afterId, name, clip }} />);
  }

  const insert: Action = {
    label: 'Insert template',
    icon: LayoutTemplate,
    run: () => showDialog(<TemplateBrowser kind="graftec" onChoose={choose} />),
  };
  return [
    ...(rights.mayChangeShared
      ? [{ label: 'Save as template', icon: BookPlus, run: () => void attempt(save) }]
      : []),
    ...(view.isReadOnly || !rights.maySeeShared ? [] : [insert]),
  ];
}
