import { BuildCache, buildDevice, type Diagnostic } from '@pcd/compiler';
import { encodeImage } from '@pcd/compiler/image';
import { type AddressTable, deviceSources, InputError } from '@pcd/model';
import { readDocuments } from '@pcd/model/documents';
import { documentFrom, type Snapshot } from '../documents/document-store';
import { type Watchable, watchableValues } from './watchable';

export interface BuildJob {
  projectId: string;
  deviceId: string;
  documents: Snapshot['documents'];
  addresses: AddressTable;
}

interface Built {
  diagnostics: Diagnostic[];
  output?: { buildId: string; image: Uint8Array; watchable: Watchable; addresses: AddressTable };
}

export type BuildJobResult = Built | { refusal: string };

// An engineer builds one device again and again, so the last one's files are worth keeping.
let last = { device: '', cache: new BuildCache() };

export default function runJob(job: BuildJob): BuildJobResult {
  try {
    return build(job);
  } catch (error) {
    // A thrown error would lose its class on the way out of the thread.
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

function build(job: BuildJob): Built {
  const project = readDocuments((name) => documentFrom(job.documents.get(name) ?? []));
  const device = project.devices.find(({ id }) => id === job.deviceId);
  if (!device) throw new InputError('The device has just been deleted.');

  const key = `${job.projectId}/${device.id}`;
  if (last.device !== key) last = { device: key, cache: new BuildCache() };
  const result = buildDevice(deviceSources(project, device), {
    addresses: job.addresses,
    cache: last.cache,
  });

  const { diagnostics, addresses } = result;
  if (!result.ok) return { diagnostics };
  const image = encodeImage(result.image);
  const watchable = watchableValues(result);
  return { diagnostics, output: { buildId: result.buildId, image, watchable, addresses } };
}
