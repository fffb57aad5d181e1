import { type ReactNode, useEffect, useRef } from 'react';
import { editorLook, monaco } from './monaco';

/** Shows a long text that is not edited, with the editor's search and smooth scrolling. */
export function TextViewer({ label, text }: { label: string; text: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const viewer = useRef<monaco.editor.IStandaloneCodeEditor>(undefined);

  useEffect(() => {
    if (!host.current) return;
    const options = {
      ...editorLook(),
      ariaLabel: label,
      readOnly: true,
      lineNumbers: 'off',
    } as const;
    const editor = monaco.editor.create(host.current, options);
    viewer.current = editor;
    return () => editor.dispose();
  }, [label]);

  useEffect(() => {
    const place = viewer.current?.saveViewState() ?? null;
    viewer.current?.setValue(text);
    viewer.current?.restoreViewState(place);
  }, [label, text]);

  return <div ref={host} className="h-full" />;
}
