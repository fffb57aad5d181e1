import {
  type Chart,
  type ChartPage,
  type Declared,
  type Element,
  isStep,
  mapElements,
} from '@pcd/model/graftec';
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import { problemsOn } from '../canvas/problems';
import { Problem, PropertiesPanel } from '../fupla/properties/properties-panel';
import { Tick } from '../ui/form';
import { Empty } from '../ui/parts';
import { Pick, Setting, Title, wholeNumber } from '../ui/setting';
import { useWorkbench } from '../workbench/session';
import { type ChartView, useChart } from './chart-view';
import { describeSelection, KIND_NAMES, problemsIn } from './describe';
import { changeDeclared, giveName } from './names';

const SCOPES = [
  [undefined, 'local'],
  ['public', 'public'],
] as const;

/** Of what is selected in the code or on the chart, or else of the open page or the chart. */
export function ChartProperties({ view }: { view: ChartView }): ReactNode {
  const { chart, layout, selection, code, isReadOnly, request } = useChart(view, (state) => state);
  const isCodeSelected = useSyncExternalStore(
    code?.store.subscribe ?? view.store.subscribe,
    () => (code?.state.selection.items.size ?? 0) > 0,
  );
  useWorkbench(({ check }) => check?.diagnostics);
  const fields = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    if (request?.kind !== 'name') return;
    // Once a menu has let go of the focus.
    const focus = (): void => {
      fields.current?.querySelector('input')?.focus();
      fields.current?.querySelector('input')?.select();
    };
    focus();
    setTimeout(() => fields.current?.contains(document.activeElement) || focus());
    view.store.setState({ request: undefined });
  }, [view, request]);

  if (code && isCodeSelected) return <PropertiesPanel diagram={code} />;
  if (!chart) return null;
  if (selection && selection.nodes.length > 1) {
    return <Empty text={`${describeSelection(view)}. A right click shows what can be done.`} />;
  }
  const { element } = selection ?? {};
  const page = selection ? selection.head.page : chart.pages.find(({ id }) => id === layout.pageId);
  const problems = selection
    ? problemsIn(view, selection.head)
    : problemsOn(view).filter(({ diagram }) => diagram?.blockId === chart.id && !diagram.pageId);

  return (
    <fieldset
      ref={fields}
      key={(element ?? page ?? chart).id}
      disabled={isReadOnly}
      className="flex min-w-0 flex-col gap-2 p-3"
      onKeyDown={({ key, target }) => {
        // A field that was refused keeps the focus.
        const goBack = (): void =>
          void ((target as HTMLElement).ariaInvalid === 'true' || view.focus());
        if (target instanceof HTMLInputElement && ['Enter', 'Escape'].includes(key))
          setTimeout(goBack);
      }}
    >
      {element && <ElementProperties view={view} element={element} />}
      {page && <PageProperties view={view} chart={chart} page={page} />}
      {!element && !page && (
        <>
          <Title name={chart.name} kind="sequential block" />
          <DeclaredProperties view={view} part={chart} />
        </>
      )}
      {problems.map((problem, index) => (
        <Problem key={index} problem={problem} />
      ))}
    </fieldset>
  );
}

function DeclaredProperties({ view, part }: { view: ChartView; part: Chart | Element }): ReactNode {
  const change = (fields: Partial<Declared>): void => changeDeclared(view, part.id, fields);
  const mayBeUnnamed = 'kind' in part;
  return (
    <>
      <Setting
        label="Name"
        placeholder="None"
        value={part.name ?? ''}
        onCommit={(text) =>
          mayBeUnnamed && !text.trim()
            ? change({ name: undefined, scope: undefined })
            : giveName(view, part, text)
        }
      />
      <Setting
        label="Comment"
        maxLength={10_000}
        value={part.comment ?? ''}
        onCommit={(comment) => change({ comment: comment || undefined })}
      />
      <Setting
        label="Number"
        placeholder="The build chooses"
        value={String(part.number ?? '')}
        onCommit={(text) => change({ number: wholeNumber(text, 9999) })}
      />
      {part.name && (
        <Pick
          label="Scope"
          value={part.scope}
          options={SCOPES}
          onPick={(scope) => change({ scope })}
        />
      )}
    </>
  );
}

function ElementProperties({ view, element }: { view: ChartView; element: Element }): ReactNode {
  const { structure } = view.layout;
  const isOnlyStart = element.kind === 'initial' && structure.initialSteps.length === 1;
  const setKind = (kind: Element['kind']): void =>
    view.commit(
      mapElements(structure.chart, (each) => (each === element ? { ...each, kind } : each)),
    );
  return (
    <>
      <Title name={structure.titleOf(element)} kind={KIND_NAMES[element.kind]} />
      <DeclaredProperties view={view} part={element} />
      {isStep(element) && (
        <Tick
          label="Initial step"
          title={isOnlyStart ? 'A chart needs one. Make another step initial first.' : undefined}
          disabled={isOnlyStart}
          checked={element.kind === 'initial'}
          onChange={({ target }) => setKind(target.checked ? 'initial' : 'step')}
        />
      )}
    </>
  );
}

function PageProperties({
  view,
  chart,
  page,
}: {
  view: ChartView;
  chart: Chart;
  page: ChartPage;
}): ReactNode {
  const rename = (name: string): void =>
    view.commit({
      ...chart,
      pages: chart.pages.map((each) => (each.id === page.id ? { ...each, name } : each)),
    });
  return (
    <>
      <Title name={page.name || 'Page'} kind="page" />
      <Setting label="Name" value={page.name} onCommit={(text) => rename(text.trim())} />
    </>
  );
}
