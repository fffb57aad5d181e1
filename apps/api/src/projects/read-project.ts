import { type Device, InputError, type ProjectContent } from '@pcd/model';
import { readDocuments } from '@pcd/model/documents';
import { openerOf, type Snapshot } from '../documents/document-store';

/** Slow on a large project, so it belongs in a worker. */
export function readProject(snapshot: Snapshot): ProjectContent {
  return readDocuments(openerOf(snapshot));
}

export function deviceIn({ devices }: ProjectContent, deviceId: string): Device {
  const device = devices.find(({ id }) => id === deviceId);
  if (!device) throw new InputError('The device has been deleted.');
  return device;
}
