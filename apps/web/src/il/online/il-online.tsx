import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { forPalette } from '../../canvas/commands';
import { CommandBar } from '../../canvas/online/command-bar';
import { Notices, StopNotice } from '../../canvas/online/notices';
import { type Stop, useStop } from '../../canvas/online/stepping';
import { useOnlineDevice } from '../../canvas/online/use-watched';
import { monaco } from '../../editor/monaco';
import { type Editor, fileOf, type Model } from '../../editor/open-files';
import type { Action } from '../../ui/menu';
import { useWorkbench } from '../../workbench/session';
import { lineBreakpointCommand, stepCommands } from './il-commands';
import { Margin, VALUE_WIDTH } from './margin';
import { type LiveCode, useLiveCode } from './use-live-code';
import { editOf, type ValueEdit } from './value-field';
import './il-online.css';

/** So that the last lines can be scrolled out from under them. */
const ROOM_FOR_NOTICES = 112;

/** Brings the IL of a file or an element to life while its device is online. */
export function IlOnline({ editor, paneId }: Pick<Props, 'editor' | 'paneId'>): ReactNode {
  const model = editor.getModel();
  const deviceId = useOnlineDevice(model ? fileOf(model).fileId : '');
  return (
    model &&
    deviceId && <LiveText key={model.id + deviceId} {...{ editor, model, deviceId, paneId }} />
  );
}

interface Props {
  editor: Editor;
  model: Model;
  deviceId: string;
  /** Not for the code of an element, whose chart fills the palette. */
  paneId?: number | undefined;
}

function LiveText({ editor, model, deviceId, paneId }: Props): ReactNode {
  const { session, fileId, elementId } = fileOf(model);
  const live = useLiveCode(editor, model, deviceId);
  const { build, isStale } = live;
  const [edit, setEdit] = useState<ValueEdit>();
  const mayCommand = useWorkbench((state) => state.mayCommand);
  const cursor = live.lineAt(editor.getPosition()?.lineNumber ?? 0);
  // The code of an element is stepped by the commands of its chart.
  const steps = elementId ? [] : stepCommands(session, live, cursor);
  const commands =
    build && !isStale && mayCommand ? [...steps, lineBreakpointCommand(session, live, cursor)] : [];

  const onKey = useEffectEvent((event: monaco.IKeyboardEvent) => {
    const { ctrlKey, metaKey, shiftKey, altKey, key } = event.browserEvent;
    const name = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', key]
      .filter(Boolean)
      .join('+');
    const command = commands.find(({ keys }) => keys?.includes(name));
    const asked = name === 'Ctrl+Enter' && mayCommand ? editOf(live, cursor) : undefined;
    if (!command && !asked) return;
    event.preventDefault();
    event.stopPropagation();
    if (command) command.run();
    else setEdit(asked);
  });
  useEffect(() => {
    const listener = editor.onKeyDown((event) => onKey(event));
    return () => listener.dispose();
  }, [editor]);

  const isInFocus = useWorkbench((state) => state.viewId === fileId && state.paneId === paneId);
  // The palette asks while it renders, when an effect event must not be called.
  const latestCommands = useRef(commands);
  useEffect(() => void (latestCommands.current = commands));
  useEffect(() => {
    if (!isInFocus) return;
    const codeCommands = (): Action[] => forPalette(editor, [latestCommands.current]);
    session.store.setState({ codeCommands });
    return () => {
      if (session.store.getState().codeCommands === codeCommands)
        session.store.setState({ codeCommands: undefined });
    };
  }, [session, editor, isInFocus]);

  const hasMargin = build !== undefined && !live.hasNoCode;
  useEffect(() => {
    if (!hasMargin) return;
    const { lineDecorationsWidth = 0, padding = {} } = editor.getRawOptions();
    const offline = { glyphMargin: false, lineDecorationsWidth, padding: { ...padding } };
    editor.updateOptions({
      glyphMargin: true,
      lineDecorationsWidth: VALUE_WIDTH,
      padding: { ...padding, bottom: ROOM_FOR_NOTICES },
      extraEditorClassName: 'has-values',
    });
    return () => {
      if (editor.getModel()) editor.updateOptions({ ...offline, extraEditorClassName: '' });
    };
  }, [editor, hasMargin]);

  return (
    <>
      {hasMargin && <Margin {...{ session, editor, live, edit }} onEdit={setEdit} />}
      {!elementId && <CommandBar isCompact commands={commands} focus={() => editor.focus()} />}
      {!elementId && <StateOfFile editor={editor} model={model} live={live} />}
    </>
  );
}

/** Marks the line at which the program stands, and says what is not as it looks. */
function StateOfFile({
  editor,
  model,
  live,
}: Omit<Props, 'deviceId'> & { live: LiveCode }): ReactNode {
  const { session, fileId } = fileOf(model);
  const { build, running, reading, isStale, match } = live;
  const stop = useStop(session, build, reading);
  const next = (isStale ? undefined : reading?.nextLine) ?? -1;
  const statement = running?.statements.find(({ first, last }) => first <= next && next <= last);
  const line = statement && match?.presentOf.get(statement.line);

  useEffect(() => {
    if (!line) return;
    const options = { isWholeLine: true, className: 'stop-line bg-good opacity-25' };
    const marks = editor.createDecorationsCollection([
      { range: new monaco.Range(line, 1, line, 1), options },
    ]);
    return () => marks.clear();
  }, [editor, line, match]);

  let remark: string | undefined;
  if (live.hasNoCode) remark = 'The running build has no instructions of this file.';
  else if (match?.differs)
    remark = 'This text differs from the running build. New and changed lines have no values.';
  return (
    <Notices part="code" watched={live} remark={remark}>
      <StopNotice
        watched={live}
        stop={stop}
        name={line ? `line ${line}` : elsewhere(stop, fileId)}
        unit="line of the sources"
      />
    </Notices>
  );
}

function elsewhere(stop: Stop | undefined, fileId: string): string {
  return stop?.fileId === fileId ? 'a line that has changed since' : 'code of another file';
}
