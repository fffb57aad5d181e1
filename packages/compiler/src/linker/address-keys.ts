import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { ObjectFile } from '../assembler/object-file';
import type { Declaration, Expansion } from '../symbols/declaration';
import { keyOf, withoutExpansionMarks } from '../syntax/names';

// The forms of these keys are stored in address tables: a change would move every address.
export const BUILD_ID_KEY = '$build-id';
const LONGEST_READABLE_CALL = 60;

/**
 * The keys under which a dynamic symbol's address is looked for. It is stored under the first. The
 * others let it keep its address when it becomes public or local, or moves into the symbol table.
 */
export function addressKeys(declaration: Declaration, file: ObjectFile): [string, ...string[]] {
  const { origin, expansion, block } = declaration;
  const name = withoutExpansionMarks(declaration.key);
  if (expansion) return [`${file.id}/${callPath(expansion)}/${name}`];
  if (block) return [`${file.id}/${keyOf(block).replace(/\s/g, '')}/${name}`];
  const local = `${file.id}/${name}`;
  const isPublic = file.publics.has(declaration);
  if (origin.row) {
    return [`#${origin.row.id}${origin.file === file.path ? '' : `/${file.id}`}`, local, name];
  }
  return isPublic ? [name, local] : [local, name];
}

const paths = new WeakMap<Expansion, string>();

function callPath(expansion: Expansion): string {
  let path = paths.get(expansion);
  if (path === undefined) {
    const { caller, signature, macro } = expansion;
    path = caller ? `${callPath(caller)}/${signature}` : signature;
    if (path.length > LONGEST_READABLE_CALL) {
      const hash = bytesToHex(sha256(utf8ToBytes(path))).slice(0, 16);
      path = `${keyOf(withoutExpansionMarks(macro))}@${hash}`;
    }
    paths.set(expansion, path);
  }
  return path;
}
