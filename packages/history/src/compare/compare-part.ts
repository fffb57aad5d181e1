import {
  type DeviceEntry,
  type FileEntry,
  fileKind,
  parseWatchWindow,
  type SymbolRow,
} from '@pcd/model';
import { parseFupla } from '@pcd/model/fupla';
import { parseGraftec } from '@pcd/model/graftec';
import { byId } from '../contents';
import {
  ATTACHMENT_FORM,
  BUILD_OPTIONS_FORM,
  DEVICE_FORM,
  FILE_FORM,
  sharedFileForm,
  symbolForm,
  WATCH_ROW_FORM,
} from '../forms/project-forms';
import { parseSymbols, type TextOf } from '../outline';
import type { Change, Pair, Section } from './change';
import { compareFupla } from './compare-fupla';
import { compareGraftec } from './compare-graftec';
import { compareRow, compareRows, compareText, partnersOf } from './compare-rows';
import { compareFileOrder, filesById, type Outlines, type OwnedFile, type Part } from './parts';

/** All sections of the part, also those without a change. */
export function comparePart(part: Part, outlines: Outlines, textOf: TextOf): Section[] {
  const rows = (title: string, changes: Change[]): Section[] => [
    { kind: 'rows', id: '', title, changes },
  ];
  const devices = mapPair(outlines, (outline) =>
    outline.devices.find(({ id }) => id === part.device?.id),
  );
  const { before, after } = outlines;

  switch (part.kind) {
    case 'settings': {
      const files = part.device
        ? mapPair(devices, (device) => device.files)
        : mapPair(outlines, (outline) => outline.commonFiles);
      const names = byId([...before.commonFiles, ...after.commonFiles]);
      return rows('', [...compareSettings(devices, names), ...compareFileOrder(files)]);
    }
    case 'symbols': {
      const symbols = mapPair(devices, ({ symbolsHash }) => parseSymbols(textOf(symbolsHash)));
      const names = byId([devices.before, devices.after].flatMap((device) => device?.files ?? []));
      return rows('', compareSymbols(symbols, names));
    }
    case 'attachments': {
      const attachments = mapPair(outlines, (outline) => outline.attachments);
      return rows('', compareRows(ATTACHMENT_FORM, attachments));
    }
    case 'file': {
      const files = mapPair(outlines, (outline) => filesById(outline).get(part.id));
      const texts = mapPair(files, ({ name, hash }) => ({ name, text: textOf(hash) }));
      return [...rows('Properties', compareProperties(files)), ...compareFile(texts)];
    }
  }
}

function mapPair<From, To>(
  { before, after }: Pair<From>,
  change: (side: From) => To | undefined,
): Pair<To> {
  return { before: before && change(before), after: after && change(after) };
}

export function compareSettings(
  devices: Pair<DeviceEntry>,
  files: Map<string, FileEntry>,
): Change[] {
  const shared = mapPair(devices, ({ sharedFileIds = [] }) => sharedFileIds.map((id) => ({ id })));
  const { before = {}, after = {} } = mapPair(devices, ({ buildOptions }) => buildOptions);
  return [
    ...compareRow(DEVICE_FORM, devices).map((change) =>
      change.kind === 'added' ? { ...change, after: devices.after?.controller ?? '' } : change,
    ),
    ...compareRow(BUILD_OPTIONS_FORM, { before, after }),
    ...compareRows(sharedFileForm(files), shared),
  ];
}

export function compareSymbols(
  symbols: Pair<SymbolRow[]>,
  files: Map<string, FileEntry>,
): Change[] {
  const form = symbolForm(files);
  return partnersOf(symbols.before, symbols.after).flatMap((pair) => {
    const side = pair.before ? 'before' : 'after';
    const isWhole = !pair.before || !pair.after;
    return compareRow(form, pair).map((change) =>
      isWhole ? { ...change, [side]: declarationOf(pair.row) } : change,
    );
  });
}

export function declarationOf(row: SymbolRow): string {
  const { type, value, content, firstTimeValue, scope, comment } = row;
  return [
    type,
    value,
    content,
    firstTimeValue && `:= ${firstTimeValue}`,
    scope === 'public' && scope,
    comment && `; ${comment}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function compareProperties({ before, after }: Pair<OwnedFile>): Change[] {
  if (!before || !after) return [];
  const changes = compareRow(FILE_FORM, { before, after });
  if (before.device?.id === after.device?.id) return changes;
  const [from, to] = [before, after].map(({ device }) => device?.name ?? 'Common files');
  return [
    ...changes,
    { kind: 'changed', subject: after.name, field: 'Device', before: from, after: to },
  ];
}

interface NamedText {
  name: string;
  text: string;
}

export function compareFile(files: Pair<NamedText>): Section[] {
  const parsed = <T>(parse: (text: string, name: string) => T): Pair<T> =>
    mapPair(files, ({ text, name }) => parse(text, name));
  const kinds = [files.before ?? [], files.after ?? []].flat().map(({ name }) => fileKind(name));
  const whole = { id: '', title: '' };

  if (kinds.every((kind) => kind === 'fupla')) return compareFupla(parsed(parseFupla));
  if (kinds.every((kind) => kind === 'graftec')) return compareGraftec(parsed(parseGraftec));
  if (kinds.every((kind) => kind === 'watch')) {
    return [
      { kind: 'rows', ...whole, changes: compareRows(WATCH_ROW_FORM, parsed(parseWatchWindow)) },
    ];
  }
  const texts = parsed((text) => text);
  return [{ kind: 'text', ...whole, ...texts, changes: compareText(texts) }];
}
