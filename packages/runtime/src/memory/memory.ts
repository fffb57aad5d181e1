import type { Image } from '@pcd/compiler/image';
import { LAST_ADDRESS } from '@pcd/model';
import { Clock } from '../clock';
import type { Program } from '../cpu/program';
import { mediumCell } from './cells';
import { type DataBlock, loadDataBlocks } from './data-blocks';
import { History } from './history';
import type { Media } from './media';

export type Reload = 'new' | 'changed' | 'all';

const EEPROM_REGISTERS = 50;

/** All that outlives a program: a download or a restart keeps it, but for the volatile part. */
export class Memory {
  readonly clock = new Clock();
  readonly history = new History(this.clock);
  readonly eeprom = new Int32Array(EEPROM_REGISTERS);
  /** I and O share their addresses. These are taken for inputs, which the plant drives. */
  readonly inputs = new Set<number>();
  dataBlocks = new Map<number, DataBlock>();
  display = 0;
  batteryLow = false;
  private firstTimeCells = new Map<number, number>();

  constructor(
    readonly media: Media,
    readonly station: number,
  ) {}

  /** Takes in a program's data, and leaves the memory as after a cold start. */
  download(program: Program, reload: Reload, { keepOutputs = false } = {}): void {
    this.takeLayout(program, reload);
    this.clearVolatile(program.image, { keepOutputs });
    this.loadFirstTimeValues(program.image, reload);
  }

  /** The same for a program that takes over in run, so that nothing is cleared. */
  change(program: Program, reload: Reload): void {
    this.takeLayout(program, reload);
    this.loadFirstTimeValues(program.image, reload);
  }

  private takeLayout({ image, wiring }: Program, reload: Reload): void {
    for (const input of wiring.inputs) this.inputs.add(input);
    for (const output of wiring.outputs) this.inputs.delete(output);
    this.media.limitTo(image.controller.last);
    this.dataBlocks = loadDataBlocks(image, reload === 'all' ? new Map() : this.dataBlocks);
  }

  private loadFirstTimeValues(image: Image, reload: Reload): void {
    const loadedBefore = this.firstTimeCells;
    this.firstTimeCells = new Map();
    for (const { medium, address, value } of image.firstTimeValues) {
      const cell = mediumCell(medium, address);
      this.firstTimeCells.set(cell, value);
      const isKept = reload === 'new' ? loadedBefore.has(cell) : loadedBefore.get(cell) === value;
      if (reload === 'all' || !isKept) this.media.set(cell, value);
    }
    this.media.reassertForces();
  }

  clearVolatile({ options }: Image, { keepOutputs = false } = {}): void {
    this.media.liftForces();
    this.media.clear('T', options.lastTimer + 1);
    this.media.clear('F', options.volatileFlags);
    this.media.reassertForces();
    this.display = 0;
    if (!keepOutputs) this.clearOutputs();
  }

  clearOutputs(): void {
    const { media } = this;
    media.liftForces();
    const inputs = [...this.inputs].map((number) => mediumCell('I', number));
    const high = inputs.filter((cell) => media.get(cell));
    media.clear('O', LAST_ADDRESS.O + 1);
    for (const cell of high) media.set(cell, 1);
    media.reassertForces();
  }
}
