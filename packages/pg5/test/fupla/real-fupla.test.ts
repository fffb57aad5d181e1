import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Netlist } from '@pcd/compiler/fupla';
import { type Definition, formatFupla, type Page, pagesOf, parseFupla } from '@pcd/model/fupla';
import { readFupla, startFuplaFile } from '@pcd/model/documents';
import * as Y from 'yjs';
import { describe, expect, it, vi } from 'vitest';
import type * as FBoxes from '../../src/fboxes';
import { keptWhole } from '../../src/fboxes/unknown';
import { importFupla } from '../../src/fupla';
import { countOverlaps } from './samples';

const REAL = process.env['PCD_REAL_PROJECTS'] ?? '';

const mode = vi.hoisted(() => ({ keepsVendorPins: false }));
vi.mock('../../src/fboxes', async (original) => {
  const real = await original<typeof FBoxes>();
  return {
    ...real,
    translateFBox: (vendor) => (mode.keepsVendorPins ? keptWhole : real.translateFBox)(vendor),
  };
});

const textOf = (file: string) => readFileSync(join(REAL, file), 'latin1').replaceAll('\r', '');
const imported = (file: string) =>
  importFupla(readFileSync(join(REAL, file)), { file, fileId: 'real' });

/** A shared document keeps items and wires by their ids. */
function unordered({ items, wires, ...page }: Page) {
  return {
    ...page,
    items: new Map(items.map((item) => [item.id, item])),
    wires: new Map(wires.map((wire) => [wire.to, wire])),
  };
}

/** Follows where values come from: `3.1` is the first output of the third FBox, and `!` inverts. */
class Values extends Map<string, string> {
  of(name: string, isInverted = false) {
    const plain = name.replace(/^K /, '').replace('__low', '0').replace('__high', '1');
    return Values.turned(this.get(plain) ?? plain, isInverted);
  }

  static turned(value: string, isInverted: boolean) {
    return `${isInverted ? '!' : ''}${value}`.replace('!!', '');
  }

  get named() {
    return Object.fromEntries([...this].filter(([name]) => !name.startsWith('_')));
  }
}

/** What PG5's own IL for a page does: each FBox's place and inputs in turn, and what is left in symbols. */
function flowOfIl(il: string) {
  const values = new Values();
  const calls: { at: string; inputs: string[] }[] = [];
  const [, ...parts] = il.split(/^(?=;; Position: |_FUP\w+\(|_\w+\()/m);
  let at = '';
  for (const part of parts) {
    const operands = (role: string) =>
      [...part.matchAll(new RegExp(`([^\\s,(]+?)[,)\\s]+;;${role} #`, 'g'))].map(
        ([, name]) => name!,
      );
    const [, from, to, sign] = /^_FUP\w+\(\s*([^,]+),.*\n\s*([^,]+),\s*(.?)/.exec(part) ?? [];
    if (part.startsWith(';;')) at = /(\d+),(\d+)\n/.exec(part)!.slice(1).join(' ');
    else if (from) values.set(to!, values.of(from, sign === '-'));
    else if (!part.startsWith('_PageProbe')) {
      calls.push({ at, inputs: operands('Input').map((name) => values.of(name)) });
      operands('Output').forEach((name, index) => values.set(name, `${calls.length}.${index + 1}`));
    }
  }
  return { calls, left: values.named };
}

function flowOfPage(page: Page, definitions: Definition[], places: string[]) {
  const netlist = new Netlist(page, definitions);
  const values = new Values();
  const calls = netlist.executionOrder().order.map(({ item, shape }, turn) => {
    const inputs = shape.inputs.map(({ id }) => {
      const source = netlist.sourceOf(`${item.id}.${id}`)!;
      const once = `_read ${source.end}`;
      if (!source.pin && (page.runsAsInPg5 || !values.has(once)))
        values.set(once, values.of(source.item.symbol.text));
      return values.of(source.pin ? `_${source.end}` : once, item.pins?.[id] === 'inverted');
    });
    shape.outputs.forEach(({ id }, index) => {
      const value = Values.turned(`${turn + 1}.${index + 1}`, item.pins?.[id] === 'inverted');
      values.set(`_${item.id}.${id}`, value);
      for (const sink of netlist.sinksOf(`${item.id}.${id}`))
        if (!sink.pin) values.set(sink.item.symbol.text, value);
    });
    return { at: places[page.items.indexOf(item)], inputs };
  });
  return { calls, left: values.named };
}

describe.skipIf(!REAL || !existsSync(REAL))('real Fupla files, from PCD_REAL_PROJECTS', () => {
  it('all import, with a wire for each end of a net and no overlap', { timeout: 120_000 }, () => {
    mode.keepsVendorPins = false;
    const files = readdirSync(REAL, { recursive: true })
      .map(String)
      .filter((file) => /\.f[ux]p$/i.test(file));
    expect(files.length).toBeGreaterThan(10);
    for (const file of files) {
      const { fupla, counts, warnings } = imported(file);
      const text = textOf(file);
      const pages = pagesOf(parseFupla(formatFupla(fupla), file));
      const document = new Y.Doc();
      startFuplaFile(document, fupla);
      expect(pagesOf(readFupla(document)).map(unordered), file).toEqual(pages.map(unordered));
      const nets = text.match(/^N\d+=.*\).*$/gm) ?? [];
      const standIns = pages.flatMap(({ items }) => items.filter(({ id }) => id.startsWith('n')));
      expect(pages.flatMap(({ wires }) => wires).length - standIns.length, file).toBe(
        nets.join().split(')').length - 1,
      );
      expect(counts.fboxes, file).toBe(text.match(/^Posi=/gm)!.length);
      expect(
        pages.filter((page) => countOverlaps(page, fupla) > 0),
        file,
      ).toEqual([]);
      const doubts = warnings.filter(
        ({ kind, message }) => kind === 'damaged' || /another order|unusual rows/.test(message),
      );
      expect(
        doubts.map(({ message }) => message),
        file,
      ).toEqual(
        file.endsWith('HKLS_old.fup') ? ['The file announces 6867 symbols, and holds 0.'] : [],
      );
    }
  });

  const places = () =>
    textOf('paspe2/HKLS2.fup')
      .split('[PAGE]\n')
      .slice(1)
      .map((page) => [...page.matchAll(/^Posi=(.*)$/gm)].map(([, at]) => at!));
  const generated = () => textOf('paspe2/HKLS2.fbd').split(';; Page: ').slice(1).map(flowOfIl);

  it("wires and runs each page as PG5's own IL does", () => {
    mode.keepsVendorPins = true;
    const { fupla } = imported('paspe2/HKLS2.fup');
    const at = places();
    const ours = pagesOf(fupla).map((page, index) =>
      flowOfPage(page, fupla.definitions, at[index]!),
    );
    expect(ours.flatMap(({ calls }) => calls)).toHaveLength(227);
    expect(ours).toEqual(generated());
  });

  it('keeps that order with FBoxes of our own, which have other sizes', () => {
    mode.keepsVendorPins = false;
    const { fupla } = imported('paspe2/HKLS2.fup');
    const at = places();
    const ours = pagesOf(fupla).map((page, index) =>
      new Netlist(page, fupla.definitions)
        .executionOrder()
        .order.map(({ item }) => at[index]![page.items.indexOf(item)]),
    );
    expect(ours).toEqual(generated().map(({ calls }) => calls.map((call) => call.at)));
  });
});
