import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { isName, keyOf } from '@pcd/compiler/syntax';
import { holdsContent, InputError, parseTags, type SymbolRow } from '@pcd/model';
import { leadingName, type Reference } from '@pcd/model/fupla';
import { isPasswordName } from '../passwords';
import { checkedSymbol } from '../symbols/check-symbol';
import { CONSTANT, type ListedSymbol } from '../symbols/symbol-list';
import { type Findings, shortened } from './findings';
import type { Content, Resource, Resources } from './resources';

const LONGEST_REFERENCE = 500;
const LARGEST_DB = 16_383;
const FRACTION = /^[+-]?\d*\.\d/;

/** Turns PG5's symbols into rows, and the numbers by which its pages name them into references. */
export class SymbolTable {
  private readonly resources = new Map<string, Resource>();
  private readonly byName = new Map<string, SymbolRow>();
  private readonly lines = new Map<SymbolRow, number>();
  private readonly missing = new Map<string, number>();
  private readonly idPrefix: string;

  /** `blockIds` are the symbols of the file's blocks, which declare themselves. */
  constructor(
    { list, contents }: Resources,
    blockIds: Set<string>,
    private readonly fileId: string,
    private readonly findings: Findings,
  ) {
    this.idPrefix =
      fileId.length > 50 ? bytesToHex(sha256(utf8ToBytes(fileId))).slice(0, 32) : fileId;
    for (const resource of list) {
      const what = resource.name ? `The symbol ${shortened(resource.name)}` : 'A symbol';
      findings.attempt(resource.line, what, () => {
        if (this.resources.has(resource.id)) throw new InputError('Another one has its number.');
        if (textOf(resource).length > LONGEST_REFERENCE) throw new InputError('It is too long.');
        this.resources.set(resource.id, resource);
        const isRow =
          resource.scope !== 'external' && isName(resource.name) && !blockIds.has(resource.id);
        if (isRow) this.addRow(resource, contents.get(resource.name.toUpperCase()));
      });
    }
  }

  get rows(): SymbolRow[] {
    return [...this.byName.values()];
  }

  resourceOf(id: string): Resource | undefined {
    return this.resources.get(id);
  }

  /** The row that it names as a whole. */
  rowOf({ text }: Reference): SymbolRow | undefined {
    return this.byName.get(keyOf(text));
  }

  lineOf(row: SymbolRow): number | undefined {
    return this.lines.get(row);
  }

  /** One that the file lacks gets a name by its number, so that its uses still belong together. */
  referenceTo(id: string | undefined, line: number): Reference | undefined {
    if (!id || !/^[1-9]\d{0,9}$/.test(id)) return undefined;
    const resource = this.resources.get(id);
    if (resource) return this.linked(textOf(resource));
    if (!this.missing.has(id)) this.missing.set(id, line);
    return { text: `Symbol_${id}` };
  }

  linked(text: string): Reference {
    const row = this.byName.get(keyOf(leadingName({ text }) ?? ''));
    return row ? { text, symbolId: row.id } : { text };
  }

  reportMissing(): void {
    const [[id, line] = []] = this.missing;
    if (!id) return;
    const count = this.missing.size === 1 ? 'A symbol' : `Each of ${this.missing.size} symbols`;
    const message = `${count} that the pages use is not in the file, and is named by its number, as Symbol_${id}.`;
    this.findings.add('missing', line, message);
  }

  private addRow(resource: Resource, content: Content | undefined): void {
    if (this.byName.has(keyOf(resource.name))) {
      if (!resource.isOfBlock)
        throw new InputError('Its name occurs twice, and the first is kept.');
      const name = `${resource.name.slice(0, LONGEST_REFERENCE - 20)}_${this.resources.size}`;
      const message = `${shortened(resource.name)} is known to one block only, and is now ${shortened(name)}.`;
      this.findings.add('changed', resource.line, message);
      resource.name = name;
    }
    const { tags, ...fields } = checkedQuietly(symbolOf(resource, content));
    const id = `${this.idPrefix}-${this.byName.size + 1}`;
    const row = { id, fileId: this.fileId, ...fields, ...(tags.length > 0 && { tags }) };
    this.byName.set(keyOf(row.name), row);
    this.lines.set(row, content?.line ?? resource.line);
  }
}

/** A connector takes any number as it is, while `K` would limit it. */
function textOf({ name, type, expression }: Resource): string {
  if (name) return name.replace(/\[(\d+)\]$/, '+$1');
  return ['', 'K', CONSTANT].includes(type) ? expression : `${type} ${expression}`.trim();
}

function symbolOf(resource: Resource, content: Content | undefined): ListedSymbol {
  const { name, type, size, comment } = resource;
  const [value = '', firstTimeValue = ''] = resource.expression.split(':=');
  const isArray = size > 1 && !holdsContent(type) && !value.trim().endsWith(']');
  return {
    name,
    type: type === 'K' && FRACTION.test(value) ? CONSTANT : type,
    value: isArray ? `${value.trim()}[${size}]` : value,
    firstTimeValue,
    scope: resource.scope === 'public' ? 'public' : 'local',
    comment,
    tags: parseTags(resource.tags),
    ...(content && holdsContent(type) && { content: contentOf(content, /\bDB\b/.test(type)) }),
  };
}

function contentOf({ size, parts }: Content, isDb: boolean): string {
  if (size < 0) return '';
  const sorted = [...parts].sort(([a], [b]) => a - b);
  const length = (sorted.at(-1)?.[0] ?? -1) + 1;
  if (isDb && length > LARGEST_DB) throw new InputError(`A DB has at most ${LARGEST_DB} values.`);
  const values = isDb
    ? Array.from({ length }, (_, index) => parts.get(index) || '0')
    : sorted.map(([, text]) => text).filter(Boolean);
  const head = size > 0 ? `[${size}] ` : isDb ? '[] ' : '';
  return head + (values.join(', ') || (isDb || size > 0 ? '' : '""'));
}

/** The reason for a refusal may quote the value. */
function checkedQuietly(symbol: ListedSymbol): ListedSymbol {
  try {
    return checkedSymbol(symbol);
  } catch (error) {
    if (!(error instanceof InputError) || !isPasswordName(symbol.name)) throw error;
    throw new InputError('Its definition cannot be read.');
  }
}
