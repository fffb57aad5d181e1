import { isMedium } from '@pcd/model';
import { endOf, type Page } from '@pcd/model/fupla';
import {
  type Chart,
  type Declared,
  type Element,
  elementsOf,
  type Graftec,
  hasIl,
  isStep,
  Structure,
} from '@pcd/model/graftec';
import { END_OF_TRANSITION } from '../fboxes/graftec';
import { BlockScope, type FileScope } from '../fupla/block-scope';
import { type AroundPage, declareInstances, nameFault, netlistOf } from '../fupla/file-code';
import { IlWriter } from '../fupla/il-writer';
import { groupOf } from '../fupla/names';
import { PageCode } from '../fupla/page-code';
import { twinsOn } from '../fupla/twins';
import { CLOSER } from '../image/blocks';
import { type ChartFault, deadAlternatives, faultsOf } from './chart-faults';
import { statementsIn, termsIn } from './il-code';
import { declareMarks, MARKS, writeMark } from './step-marks';

const OPENERS = { initial: 'IST', step: 'ST', transition: 'TR' } as const;
const BLOCK_WORDS = new Set<string>(Object.entries(CLOSER).flat());

/** The symbols that the file gives to others. IL may declare some, so it is all there. */
export function headerOfCharts({ charts, definitions }: Graftec): string {
  const il = new IlWriter();
  for (const chart of charts) {
    il.emit('SB', declare(il, chart, 'SB'));
    for (const element of Structure.of(chart).elements) {
      const type = typeOf(element);
      il.emit(type, declare(il, element, type));
      declareInstances(il, element.fupla?.items ?? [], definitions);
      if (element.il) il.verbatim(element.il);
      il.emit(CLOSER[type]);
    }
    il.emit('ESB');
  }
  return il.text;
}

export function writeCharts(file: FileScope, graftec: Graftec): void {
  const pages = elementsOf(graftec).flatMap(({ fupla }) => fupla ?? []);
  const around = { definitions: graftec.definitions, twins: twinsOn(pages) };
  for (const chart of graftec.charts) new ChartCode(file, chart, around).write();
}

/** Writes one SB, with its steps and transitions in reading order. */
class ChartCode {
  private readonly il: IlWriter;
  private readonly scope: BlockScope;
  private readonly structure: Structure;

  constructor(
    private readonly file: FileScope,
    private readonly chart: Chart,
    private readonly around: AroundPage,
  ) {
    this.il = file.il;
    this.scope = new BlockScope(file, { id: chart.id, type: 'SB' });
    this.structure = Structure.of(chart);
  }

  write(): void {
    const { il, chart, structure } = this;
    const atChart = (): void => il.at({ blockId: chart.id }, `In SB ${chart.name}`);
    atChart();
    il.heading(`======== SB ${chart.name}`);
    this.checkName(chart.name);
    const name = declare(il, chart, 'SB');
    declareMarks(il, chart);
    il.emit('SB', name);

    const faults = new Map<Element, ChartFault[]>();
    for (const fault of [...faultsOf(structure), ...deadAlternatives(structure)]) {
      if (!faults.get(fault.element)?.push(fault)) faults.set(fault.element, [fault]);
    }
    for (const element of structure.elements) this.writeElement(element, faults.get(element) ?? []);
    atChart();
    il.emit('ESB');
  }

  private writeElement(element: Element, faults: ChartFault[]): void {
    const { il, structure } = this;
    const title = structure.titleOf(element);
    this.at(element);
    il.heading(`-------- ${title}${element.comment ? `: ${element.comment}` : ''}`);
    for (const { code, message } of faults) il.fault(code, message);
    if (element.name) this.checkName(element.name);
    if (element.fupla && hasIl(element)) il.fault('bad-element', 'It has both IL and Fupla code.');

    const linksOf = (side: string, others: Element[]): string[] =>
      others.map((other) => `${side} ${symbolOf(other, typeOf(other))}`);
    const after = structure.after(element);
    const links = [...linksOf('I', structure.before(element)), ...linksOf('O', after)];
    il.emit(OPENERS[element.kind], declare(il, element, typeOf(element)), ...links);
    if (isStep(element)) {
      writeMark(il, this.chart, element);
      for (const next of after) if (next.fupla) il.emit('SET', isNewFlag(next));
    }
    if (element.il) this.writeIl(element, element.il);
    if (element.fupla) this.writeFupla(element, element.fupla);
    this.at(element);
    il.emit(CLOSER[typeOf(element)]);
  }

  private writeIl(element: Element, code: string): void {
    const { il, file } = this;
    const stray = statementsIn(code).find(({ word }) => BLOCK_WORDS.has(word));
    if (stray) {
      const message = `${stray.word} cannot stand in this code: the chart supplies the blocks.`;
      return il.fault('bad-element', message);
    }
    this.at(element, { line: 1 });
    il.verbatim(code);
    if (isStep(element)) return;
    termsIn(code).forEach(({ operand }, index) => {
      if (!isMedium(file.lookUp(operand).type)) return;
      il.signals.set(endOf(element.id, MARKS.term(index)), operand);
    });
  }

  private writeFupla(element: Element, page: Page): void {
    const { il, scope } = this;
    const title = this.titleOf(element);
    const netlist = netlistOf(scope, page, title, this.around);
    scope.element = isStep(element)
      ? { kind: 'step' }
      : { kind: 'transition', isNew: isNewFlag(element) };
    new PageCode(scope, page, title, netlist).write(() => undefined);
    if (isStep(element)) return;

    this.at(element);
    il.declare(isNewFlag(element), 'F');
    il.emit('ACC', 'H');
    il.emit('RES', isNewFlag(element));
    const [end, second] = netlist.nodes.filter(({ item }) => item.type === END_OF_TRANSITION);
    if (end) il.emit('STH', `${groupOf(end.item)}.passes`);
    if (second || (!end && page.items.some(({ kind }) => kind !== 'comment'))) {
      il.fault('bad-element', 'Its Fupla code needs exactly one End of transition FBox.');
    }
  }

  private checkName(name: string): void {
    const fault = nameFault(name);
    if (fault) this.il.fault('bad-name', fault);
  }

  private at(element: Element, more: { line?: number } = {}): void {
    this.il.at({ blockId: this.chart.id, pageId: element.id, ...more }, this.titleOf(element));
  }

  private titleOf(element: Element): string {
    return `In SB ${this.chart.name}, ${this.structure.titleOf(element)}`;
  }
}

function typeOf(element: Element): 'ST' | 'TR' {
  return isStep(element) ? 'ST' : 'TR';
}

function symbolOf({ id, name }: Declared, type: string): string {
  return name && !nameFault(name) ? name : `_${type}_${id}`;
}

function declare(il: IlWriter, declared: Declared, type: string): string {
  const { number = '', scope, comment } = declared;
  const name = symbolOf(declared, type);
  il.declare(name, `${type} ${number}`.trim(), { isPublic: scope === 'public', comment });
  return name;
}

/** The steps before a transition set it, and its FBoxes then start afresh. */
function isNewFlag({ id }: Element): string {
  return `_TR_${id}.IsNew`;
}
