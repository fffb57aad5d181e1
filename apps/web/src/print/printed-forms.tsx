import { type FileKind, fileKind, parseWatchWindow, type ProjectFile } from '@pcd/model';
import type { ComponentType, ReactNode } from 'react';
import { PrintedDiagram } from '../fupla/lazy';
import { PrintedCharts } from '../graftec/lazy';
import type { Documentation } from '../reports/report';

export interface PrintedFormProps {
  file: ProjectFile;
  documentation: Documentation;
}

/**
 * How each kind of file looks on paper. A form is plain HTML or SVG, as wide as the page, and is
 * whole once rendered. `break-inside-avoid` keeps a part of it on one page.
 */
const PRINTED_FORMS: Record<FileKind, ComponentType<PrintedFormProps>> = {
  fupla: PrintedDiagram,
  graftec: PrintedCharts,
  il: PrintedText,
  include: PrintedText,
  test: PrintedText,
  watch: PrintedWatchWindow,
};

export function PrintedFile(props: PrintedFormProps): ReactNode {
  const Form = PRINTED_FORMS[fileKind(props.file.name) ?? 'include'];
  return <Form {...props} />;
}

function PrintedText({ file }: PrintedFormProps): ReactNode {
  return <PrintedLines text={file.text} />;
}

function PrintedWatchWindow({ file }: PrintedFormProps): ReactNode {
  const lines = parseWatchWindow(file.text, file.name).map(({ target, comment }) =>
    comment ? `${target.padEnd(32)} ;${comment}` : target,
  );
  return <PrintedLines text={lines.join('\n')} />;
}

/** With the line numbers to which the other parts refer. */
export function PrintedLines({ text }: { text: string }): ReactNode {
  const lines = text.trimEnd().split('\n');
  return (
    <ol className="printed-text">
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ol>
  );
}
