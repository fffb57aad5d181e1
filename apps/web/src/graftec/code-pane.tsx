import { type Element, isStep } from '@pcd/model/graftec';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { openCodeEditor } from '../editor/code-editor';
import { monaco } from '../editor/monaco';
import type { Editor } from '../editor/open-files';
import type { Diagram } from '../fupla/diagram';
import { PageSheet } from '../fupla/fupla-editor';
import { IlOnline } from '../il/online/il-online';
import { ViewSwitches } from '../il/view-switches';
import { afterPaint } from '../ui/after-paint';
import { Empty } from '../ui/parts';
import { TAB_BAR_LOOK, TAB_LOOK } from '../ui/tabs';
import {
  type ChartState,
  type ChartView,
  type Language,
  languagesOf,
  useChart,
} from './chart-view';
import { markStopLine } from './online/stop-line';

const LANGUAGES: Record<Language, string> = { il: 'IL', fupla: 'Fupla' };
const STEP_HINT = 'This code runs once, each time the step is reached.';
const TRANSITION_HINT = 'It passes when this code leaves the ACCU high, and without code at once.';

/** The code of the selected step or transition. */
export function CodePane({ view }: { view: ChartView }): ReactNode {
  const { selection, layout, code } = useChart(view, (state) => state);
  const element = selection?.element;
  if (!element) return <Empty text="Select a step or a transition to see its code." />;
  const title = layout.structure.titleOf(element);

  return (
    <section
      aria-label="Code"
      className="flex h-full flex-col"
      onFocus={() => view.noteFocus('code')}
    >
      <div className={TAB_BAR_LOOK}>
        <h2 className="grow self-center truncate px-3 font-medium">{title}</h2>
        <LanguageSwitch view={view} element={element} />
      </div>
      <div className="relative min-h-0 grow">
        {code ? (
          <FuplaCode key={element.id} view={view} diagram={code} />
        ) : (
          <IlCode view={view} elementId={element.id} />
        )}
        {!code && !element.il && (
          <p className="pointer-events-none absolute inset-x-6 top-12 text-muted">
            {isStep(element) ? STEP_HINT : TRANSITION_HINT}
          </p>
        )}
      </div>
    </section>
  );
}

function LanguageSwitch({ view, element }: { view: ChartView; element: Element }): ReactNode {
  const used = languagesOf(element);
  return (Object.keys(LANGUAGES) as Language[]).map((language) => {
    const isShown = language === view.state.language;
    const isBarred = used.length > 0 && !used.includes(language);
    return (
      <button
        key={language}
        type="button"
        aria-pressed={isShown}
        data-state={isShown ? 'active' : undefined}
        disabled={isBarred}
        title={isBarred ? 'Its code is in one language. Empty that first.' : undefined}
        className={`${TAB_LOOK} px-3.5 disabled:opacity-50`}
        onClick={() => {
          view.chooseLanguage(language);
          view.store.setState({ request: { kind: 'code' } });
        }}
      >
        {LANGUAGES[language]}
      </button>
    );
  });
}

function IlCode({ view, elementId }: { view: ChartView; elementId: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const path = view.view?.path;
  const [shown, setShown] = useState<Editor>();

  useEffect(() => {
    let editor: Editor | undefined;
    function open(): void {
      editor ??= host.current ? openIl(host.current, view, elementId) : undefined;
      setShown(editor);
    }
    // The chart is drawn first, and no editor is made for an element that is only passed over.
    const cancel = afterPaint(open);
    const stop = onCodeRequest(view, elementId, 'il', (line) => {
      open();
      if (line) editor?.setPosition({ lineNumber: line, column: 1 });
      if (line) editor?.revealLineInCenterIfOutsideViewport(line);
      editor?.focus();
    });
    return () => {
      stop();
      cancel();
      if (editor) retire(editor);
      setShown(undefined);
    };
  }, [view, elementId, path]);

  return (
    <>
      <div ref={host} className="h-full" />
      {shown && <IlOnline editor={shown} />}
      <ViewSwitches />
    </>
  );
}

const retired: Editor[] = [];

/** It is out of sight at once. Disposing of it takes a frame's time, and can wait. */
function retire(editor: Editor): void {
  editor.getContainerDomNode().remove();
  retired.push(editor);
  afterPaint(disposeRetired);
}

function disposeRetired(): void {
  for (const editor of retired.splice(0)) editor.dispose();
}

/** Calls `focus` whenever this code is asked for, and at once if it has been already. */
function onCodeRequest(
  view: ChartView,
  elementId: string | undefined,
  own: Language,
  focus: (line?: number) => void,
): () => void {
  const answer = ({ request, selection, language }: ChartState): void => {
    if (request?.kind !== 'code' || selection?.element?.id !== elementId || language !== own)
      return;
    view.store.setState({ request: undefined });
    focus(request.line);
  };
  answer(view.state);
  return view.store.subscribe(answer);
}

function openIl(host: HTMLElement, view: ChartView, elementId: string): Editor {
  const { session, fileId } = view;
  disposeRetired();
  const editor = openCodeEditor(
    host.appendChild(Object.assign(document.createElement('div'), { className: 'h-full' })),
    { session, fileId, path: view.view?.path ?? '', elementId },
    'IL code',
  );
  const end = editor.getModel()?.getFullModelRange().getEndPosition();
  if (end) editor.setPosition(end);
  const back = editor.addAction({
    id: 'back-to-chart',
    label: 'Back to the chart',
    keybindings: [monaco.KeyCode.Escape],
    keybindingContext:
      '!suggestWidgetVisible && !findWidgetVisible && !editorHasMultipleSelections',
    run: () => view.focus(),
  });
  editor.onDidDispose(() => back.dispose());
  markStopLine(editor, view, elementId);
  return editor;
}

function FuplaCode({ view, diagram }: { view: ChartView; diagram: Diagram }): ReactNode {
  useEffect(() => diagram.connect(), [diagram]);
  useEffect(
    () => onCodeRequest(view, diagram.elementId, 'fupla', () => diagram.focus()),
    [view, diagram],
  );

  return (
    <div
      className="h-full"
      onKeyDownCapture={({ key }) => {
        const { editor, state } = diagram;
        const { items, wires } = editor.selection;
        const isIdle = !editor.isBusy && !state.request && items.size + wires.size === 0;
        if (key === 'Escape' && isIdle) view.focus();
      }}
    >
      <PageSheet diagram={diagram} label="Fupla code" />
    </div>
  );
}
