import { type ReactNode, useEffect, useRef } from 'react';
import { createEditor, monaco } from './monaco';

interface ViewerProps {
  label: string;
  text: string;
  language?: string;
  /** To scroll to. */
  line?: number | undefined;
}

/** Shows a long text that is not edited, with the editor's search and smooth scrolling. */
export function TextViewer({ label, text, language, line }: ViewerProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const viewer = useRef<monaco.editor.IStandaloneCodeEditor>(undefined);

  useEffect(() => {
    if (!host.current) return;
    const options = {
      ariaLabel: label,
      language,
      readOnly: true,
      lineNumbers: 'off',
    } as const;
    const editor = createEditor(host.current, options);
    viewer.current = editor;
    return () => editor.dispose();
  }, [label, language]);

  useEffect(() => {
    const place = viewer.current?.saveViewState() ?? null;
    viewer.current?.setValue(text);
    viewer.current?.restoreViewState(place);
  }, [label, language, text]);

  useEffect(() => {
    if (line) viewer.current?.revealLineNearTop(line, monaco.editor.ScrollType.Immediate);
  }, [line]);

  return <div ref={host} className="h-full" />;
}
