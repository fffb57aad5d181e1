import { idSchema } from '@pcd/model';
import { FIRST_RAM_NUMBER, type Image, type VirtualPcd } from '@pcd/runtime';
import { z } from 'zod';

const RETAINED_MEDIA = ['F', 'R', 'C'] as const;

/** By their numbers. Zeros are left out. */
const valuesSchema = z.record(z.string().regex(/^\d+$/), z.int32());
type Values = z.infer<typeof valuesSchema>;

export const retainedSchema = z.object({
  format: z.literal(1),
  buildId: idSchema,
  isRunning: z.boolean(),
  /** How far its clock is ahead of the host's local time. */
  clockAheadSeconds: z.int(),
  media: z.record(z.enum(RETAINED_MEDIA), valuesSchema),
  inputsOn: z.array(z.int()),
  dataBlocks: z.record(z.string(), valuesSchema),
  eeprom: valuesSchema,
});
/** What a controller's battery holds while its power is off, and the switches on its inputs. */
export type Retained = z.infer<typeof retainedSchema>;

export function retainedOf(pcd: VirtualPcd, image: Image, drivenInputs: Set<number>): Retained {
  const medium = (name: (typeof RETAINED_MEDIA)[number]): Values => {
    const values: Values = {};
    for (let number = 0; pcd.has(name, number); number++) {
      const value = pcd.read(name, number);
      if (value !== 0) values[number] = value;
    }
    return values;
  };
  return {
    format: 1,
    buildId: image.buildId,
    isRunning: pcd.status === 'run',
    clockAheadSeconds: clockAheadSeconds(pcd),
    media: { F: medium('F'), R: medium('R'), C: medium('C') },
    inputsOn: [...drivenInputs].filter((input) => pcd.has('I', input) && pcd.read('I', input)),
    dataBlocks: Object.fromEntries(
      blocksInRam(image).map((number) => [number, valuesOf(pcd.dataBlock(number) ?? [])]),
    ),
    eeprom: valuesOf(pcd.eeprom),
  };
}

/** As when the power comes back: a cold start, with the retained data. */
export function powerUp(
  pcd: VirtualPcd,
  image: Image,
  retained: Retained,
  drivenInputs: Set<number>,
): void {
  pcd.load(image);
  for (const name of RETAINED_MEDIA) {
    const values = retained.media[name];
    for (let number = 0; pcd.has(name, number); number++)
      pcd.write(name, number, values[number] ?? 0);
  }
  for (const input of retained.inputsOn) {
    pcd.write('I', input, 1);
    drivenInputs.add(input);
  }
  for (const number of blocksInRam(image)) fill(pcd.dataBlock(number), retained.dataBlocks[number]);
  fill(pcd.eeprom, retained.eeprom);
  pcd.restart('cold');
  if (retained.isRunning) pcd.run();
}

/** The clock is read in whole seconds, so one that is this close counts as right. */
function clockAheadSeconds({ clock }: VirtualPcd): number {
  const { year, month, day, hour, minute, second } = clock;
  const shown = new Date(year, month - 1, day, hour, minute, second);
  const seconds = Math.round((shown.getTime() - Date.now()) / 1000);
  return Math.abs(seconds) <= 2 ? 0 : seconds;
}

function blocksInRam({ texts, dbs }: Image): number[] {
  return [...texts, ...dbs].map(({ number }) => number).filter((n) => n >= FIRST_RAM_NUMBER);
}

function valuesOf(block: Iterable<number>): Values {
  return Object.fromEntries([...block].flatMap((value, index) => (value ? [[index, value]] : [])));
}

function fill(block: Uint8Array | Int32Array | undefined, values: Values = {}): void {
  block?.set(Array.from(block, (_, index) => values[index] ?? 0));
}
