import { InputError } from '@pcd/model';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type { Alias, Document, YAMLError } from 'yaml';
import type { z } from 'zod';

export const MAX_TEST_FILE_CHARACTERS = 4_000_000;
/** Aliases let a small file stand for a huge one. */
const MAX_REPEATED_ITEMS = 100_000;

interface YamlFile {
  path: string;
  lines: LineCounter;
  aliases: Map<Alias, unknown>;
  /** Without aliases a file has fewer values than characters. */
  itemsLeft: number;
}

/** A value in a YAML file that knows its line, so that every complaint about it has a place. */
export class YamlItem {
  private readonly node: unknown;

  private constructor(
    private readonly file: YamlFile,
    node: unknown,
    readonly line: number,
  ) {
    this.node = isAlias(node) ? file.aliases.get(node) : node;
    if (isAlias(node) && !this.node) throw this.error(`No anchor &${node.source} comes before.`);
    if (--file.itemsLeft < 0) {
      throw this.error(`The aliases of this file repeat over ${MAX_REPEATED_ITEMS} values.`);
    }
  }

  static parse(path: string, text: string): YamlItem {
    if (text.length > MAX_TEST_FILE_CHARACTERS) {
      const reason = `A test file may have at most ${MAX_TEST_FILE_CHARACTERS} characters.`;
      throw new InputError(reason, { file: path });
    }
    const lines = new LineCounter();
    // The failsafe schema leaves every value as typed: 010 is ten, and a date has no time zone.
    const document = parseDocument(text.replaceAll('\u00a0', ' '), {
      schema: 'failsafe',
      lineCounter: lines,
      prettyErrors: false,
      uniqueKeys: false,
    });
    const [error] = document.errors;
    if (error) {
      throw new InputError(explain(error), { file: path, line: lines.linePos(error.pos[0]).line });
    }
    const itemsLeft = text.length + MAX_REPEATED_ITEMS;
    const file = { path, lines, aliases: resolveAliases(document), itemsLeft };
    return new YamlItem(file, document.contents, 1);
  }

  get isEmpty(): boolean {
    return !this.node || (isScalar(this.node) && !this.node.value);
  }

  get hasKeys(): boolean {
    return isMap(this.node);
  }

  error(reason: string): InputError {
    return new InputError(reason, { file: this.file.path, line: this.line });
  }

  /** Reads a plain value through a schema, whose message says what is wanted. */
  read<Value>(schema: z.ZodType<Value, string>): Value {
    if (this.isEmpty) throw this.error('A value is missing here.');
    if (!isScalar(this.node)) throw this.error('A single value belongs here.');
    const text = String(this.node.value).trim();
    const result = schema.safeParse(text);
    if (result.success) return result.data;
    throw this.error(`${quote(text)} ${result.error.issues[0]?.message}`);
  }

  list(what: string): YamlItem[] {
    if (!isSeq(this.node)) throw this.error(`Give a list of ${what}, each starting with "- ".`);
    return this.node.items.map((item) => new YamlItem(this.file, item, this.lineOf(item)));
  }

  /** The `key: value` pairs in the order written. */
  pairs(example: string): [key: string, value: YamlItem][] {
    if (!isMap(this.node) || this.node.items.length === 0) {
      throw this.error(`Expected something like "${example}", with a space after the colon.`);
    }
    const seen = new Set<string>();
    return this.node.items.map(({ key, value }) => {
      const item = new YamlItem(this.file, value, this.lineOf(key));
      if (!isScalar(key)) throw item.error(`Expected something like "${example}".`);
      const name = String(key.value).trim();
      if (!value && /^\d+$/.test(name)) {
        throw item.error(`A comma cuts ${name} from its number. Write 21.5 and 1000, with none.`);
      }
      if (!value && name.includes(':')) {
        throw item.error(`Put a space after the colon in ${quote(name)}.`);
      }
      if (seen.has(name.toLowerCase())) throw item.error(`${quote(name)} is given twice.`);
      seen.add(name.toLowerCase());
      return [name, item];
    });
  }

  /** The pairs of a map whose keys are fixed words, in any letter case. */
  fields<Key extends string>(keys: readonly Key[], example: string): Map<Key, YamlItem> {
    return new Map(
      this.pairs(example).map(([name, item]) => {
        const key = keys.find((known) => known === name.toLowerCase());
        if (!key) throw item.error(`Unknown key ${quote(name)}. Known here: ${keys.join(', ')}.`);
        return [key, item];
      }),
    );
  }

  private lineOf(node: unknown): number {
    return isNode(node) && node.range ? this.file.lines.linePos(node.range[0]).line : this.line;
  }
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** In one pass; the library's own look-up walks the document again for each alias. */
function resolveAliases(document: Document): Map<Alias, unknown> {
  const anchors = new Map<string, unknown>();
  const aliases = new Map<Alias, unknown>();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) aliases.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return aliases;
}

function explain({ code, message }: YAMLError): string {
  switch (code) {
    case 'TAB_AS_INDENT':
      return 'YAML does not allow tabs for indenting. Use spaces.';
    case 'MULTIPLE_DOCS':
      return 'A test file is one YAML document. Remove this "---".';
    case 'BLOCK_AS_IMPLICIT_KEY':
      return 'Check the indenting here, and put quotes around a text that contains ": ".';
    case 'RESOURCE_EXHAUSTION':
      return 'The brackets or lists are nested too deeply.';
    default:
      return `This is not valid YAML: ${message}.`;
  }
}
