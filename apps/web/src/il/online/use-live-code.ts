import type { Outputs } from '@pcd/api/router';
import { type Address, formatAddress, type WatchableValue } from '@pcd/model';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { api, FRESH_ENOUGH } from '../../api/api';
import type { BuildKey } from '../../canvas/online/running-build';
import { useRunningBuild, type Watched } from '../../canvas/online/use-watched';
import { type Editor, fileOf, type Model } from '../../editor/open-files';
import { useController } from '../../online/controller';
import { type LineMatch, matchLines } from './match-lines';

/** Lines are watched in stretches of this many, so that a little scrolling asks for nothing new. */
const STRETCH = 50;

type BuiltCode = NonNullable<Outputs['builds']['code']>;

/** A line of the text as it is now, and what it is in the build that runs. */
export interface LiveLine {
  line: number;
  /** Where its instructions start. It has several if its file is included more than once. */
  programLines: number[];
  value: WatchableValue | undefined;
}

export interface LiveCode extends Watched<BuiltCode> {
  /** The running build has nothing of this text. */
  hasNoCode: boolean;
  match: LineMatch | undefined;
  linesInSight: LiveLine[];
  lineAt(line: number): LiveLine;
}

export function useLiveCode(editor: Editor, model: Model, deviceId: string): LiveCode {
  return useRunningBuild(deviceId, function useCode(build) {
    return useBuiltCode(editor, model, build);
  });
}

function useBuiltCode(
  editor: Editor,
  model: Model,
  build: BuildKey | undefined,
): Omit<LiveCode, 'build' | 'reading' | 'isStale'> & { addresses: Address[] } {
  const { fileId, elementId } = fileOf(model);
  const { data: code, isError } = useQuery(
    api.builds.code.queryOptions(
      build ? { ...build, fileId, ...(elementId && { elementId }) } : skipToken,
      FRESH_ENOUGH,
    ),
  );
  const text = useText(model);
  const match = useMemo(() => (code ? matchLines(code.source, text) : undefined), [code, text]);
  const { watchable } = useController();
  const lineOfBuild = useMemo(() => code && linesOf(code, watchable ?? []), [code, watchable]);
  const lineAt = (line: number): LiveLine => ({
    line,
    ...(lineOfBuild?.(match?.builtOf.get(line) ?? 0) ?? { programLines: [], value: undefined }),
  });

  const inSight = useLinesInSight(editor);
  const stretches = new Set(inSight.map((line) => line - (line % STRETCH)));
  const watched = [...stretches]
    .flatMap((first) => Array.from({ length: STRETCH }, (_, index) => lineAt(first + index)))
    .flatMap(({ value }) => value?.address ?? []);

  return {
    ...{ addresses: watched, match, lineAt },
    running: code ?? undefined,
    lack: isError && code === undefined ? 'fetch' : undefined,
    hasNoCode: code === null,
    linesInSight: inSight.map(lineAt),
  };
}

function linesOf(
  { source, statements, operands }: BuiltCode,
  watchable: WatchableValue[],
): (line: number) => Omit<LiveLine, 'line'> {
  const texts = source.toLowerCase().split(/\r\n?|\n/);
  const statementsAt = grouped(statements, ({ line }) => line);
  const operandsAt = grouped(operands, ({ line }) => line);
  const symbolsAt = grouped(watchable, ({ address }) => formatAddress(address));

  function valueAt(line: number): WatchableValue | undefined {
    const [operand, ...others] = operandsAt.get(line) ?? [];
    if (!operand) return undefined;
    const { address, format } = operand;
    const place = formatAddress(address);
    if (others.some((other) => formatAddress(other.address) !== place)) return undefined;
    // Several symbols may share an address, each with a format of its own.
    const symbols = symbolsAt.get(place) ?? [];
    const words = new Set(texts[line - 1]?.split(/[\s;]+/));
    const symbol = symbols.find(({ name }) => name && words.has(name.toLowerCase())) ?? symbols[0];
    return { name: null, address, comment: '', ...symbol, format: symbol?.format ?? format };
  }
  return (line) => ({
    programLines: (statementsAt.get(line) ?? []).map(({ first }) => first),
    value: valueAt(line),
  });
}

function grouped<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  }
  return groups;
}

function useText(model: Model): string {
  const version = useSyncExternalStore(
    useCallback((onChange: () => void) => untilCalled(model.onDidChangeContent(onChange)), [model]),
    () => (model.isDisposed() ? 0 : model.getVersionId()),
  );
  return useMemo(() => (version ? model.getValue() : ''), [model, version]);
}

/** Renders again whenever they have moved, too. */
function useLinesInSight(editor: Editor): number[] {
  const ranges = (): [number, number][] =>
    editor.getVisibleRanges().map((range) => [range.startLineNumber, range.endLineNumber]);
  useSyncExternalStore(
    useCallback(
      (onChange: () => void) =>
        untilCalled(
          editor.onDidScrollChange(onChange),
          editor.onDidLayoutChange(onChange),
          editor.onDidChangeHiddenAreas(onChange),
          editor.onDidChangeCursorPosition(onChange),
        ),
      [editor],
    ),
    () =>
      editor.getModel() &&
      [
        editor.getScrollTop(),
        editor.getLayoutInfo().contentLeft,
        editor.getPosition()?.lineNumber,
        ranges(),
      ].join(),
  );
  return ranges().flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
}

function untilCalled(...listeners: { dispose(): void }[]): () => void {
  return () => listeners.forEach((listener) => listener.dispose());
}
