import type {
  Attachment,
  BuildOptions,
  DeviceEntry,
  FileEntry,
  SymbolRow,
  WatchRow,
} from '@pcd/model';
import { type Form, SILENT, yesOrNo } from './form';

export const DEVICE_FORM: Form<DeviceEntry> = {
  title: ({ name }) => `Device ${name}`,
  fields: {
    id: SILENT,
    name: 'Name',
    description: 'Description',
    controller: 'Controller',
    station: 'S-Bus station',
    ipAddress: 'IP address',
    withoutSource: ({ withoutSource }) => yesOrNo('Without its source', withoutSource),
    readOnly: ({ readOnly }) => yesOrNo('Read-only', readOnly),
    buildOptions: SILENT,
    sharedFileIds: SILENT,
  },
};

type RangeName = keyof NonNullable<BuildOptions['dynamicRanges']>;

export const BUILD_OPTIONS_FORM: Form<BuildOptions> = {
  title: () => 'Build options',
  fields: {
    lastTimer: 'Last timer',
    timeBaseMs: 'Time base',
    volatileFlags: 'Volatile flags',
    callSequentialBlocks: ({ callSequentialBlocks: isOn }) =>
      isOn === undefined
        ? { label: 'Call sequential blocks', value: '' }
        : yesOrNo('Call sequential blocks', isOn),
    dynamicRanges: {
      members({ dynamicRanges }, member) {
        const range = dynamicRanges?.[member as RangeName];
        return {
          label: `Dynamic range of ${member}`,
          value: range ? `${range.first}..${range.last}` : '',
        };
      },
    },
  },
};

export const FILE_FORM: Form<FileEntry> = {
  title: ({ name }) => name,
  fields: {
    id: SILENT,
    name: 'Name',
    description: 'Description',
    linked: ({ linked }) => yesOrNo('Linked', linked),
    readOnly: ({ readOnly }) => yesOrNo('Read-only', readOnly),
  },
};

export function sharedFileForm(files: Map<string, FileEntry>): Form<{ id: string }> {
  return {
    title: ({ id }) => `Link to the common file ${files.get(id)?.name ?? ''}`.trim(),
    fields: { id: SILENT },
  };
}

export function symbolForm(files: Map<string, FileEntry>): Form<SymbolRow> {
  return {
    title: ({ name }) => name || 'A row without a name',
    fields: {
      id: SILENT,
      name: 'Name',
      type: 'Type',
      value: 'Address or value',
      firstTimeValue: 'First-time value',
      content: 'Content',
      scope: 'Scope',
      fileId: ({ fileId }) => ({
        label: 'File',
        value: files.get(fileId)?.name ?? '',
        identity: fileId,
      }),
      comment: 'Comment',
      tags: 'Tags',
      unit: 'Unit',
      scale: 'Scale',
    },
  };
}

export const WATCH_ROW_FORM: Form<WatchRow> = {
  title: ({ target }) => target,
  fields: {
    id: SILENT,
    target: 'Symbol or address',
    deviceId: ({ deviceId }) => ({
      label: 'Device',
      value: deviceId ? 'another' : 'its own',
      identity: deviceId,
    }),
    format: 'Format',
    trend: 'Trend',
    comment: 'Comment',
  },
};

export const ATTACHMENT_FORM: Form<Attachment> = {
  title: ({ name }) => name,
  fields: {
    id: SILENT,
    deviceId: ({ deviceId }) => ({
      label: 'Belongs to',
      value: deviceId ? 'a device' : 'the project',
      identity: deviceId ?? undefined,
    }),
    size: SILENT,
    name: 'Name',
    description: 'Description',
    hash: ({ hash, size }) => ({ label: 'Content', value: `${size} bytes`, identity: hash }),
  },
};
