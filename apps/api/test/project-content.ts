import {
  fileDocument,
  fileText,
  placedFiles,
  readSymbolFilters,
  readSymbols,
  readTree,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import type { TestUser } from './test-user';

/** What an engineer sees of a project. A fixture keeps it as the release that stored it saw it. */
export async function contentOf(user: TestUser, projectId: string) {
  async function open(name: string) {
    const { doc, provider } = await user.edit(projectId, name);
    provider.destroy();
    return doc;
  }
  const tree = readTree(await open(TREE_DOCUMENT));

  const files = {};
  for (const { file } of placedFiles(tree)) {
    const text = fileText(await open(fileDocument(file.id)));
    files[file.id] = /\.(fupla|graftec|watch)$/.test(file.name) ? withoutFormat(text) : text;
  }

  const [symbols, filters, addresses] = [{}, {}, {}];
  for (const { id: deviceId } of tree.devices) {
    const table = await open(`symbols-${deviceId}`);
    symbols[deviceId] = readSymbols(table);
    filters[deviceId] = readSymbolFilters(table);
    addresses[deviceId] = (await user.api.builds.addresses.query({ projectId, deviceId })).entries;
  }
  return { tree, files, symbols, filters, addresses };
}

function withoutFormat(json: string) {
  const { format, ...content } = JSON.parse(json);
  return content;
}
