import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import { MILLISECOND } from '../time';
import { js } from '../translate/js';
import type { Meanings } from '../translate/meaning';
import { setAccu } from './status';

const DIAG_REGISTERS = 12;
const LINES_PER_CLOCK_ACCESS = 32;

const WATCHDOG = 1000;
const FIRST_EEPROM_REGISTER = 2000;
const XOB_0 = 4000;
const STATION = 6000;
const MILLISECOND_COUNTER = 7000;
const MODEL_DETAILS = [5000, 5010, 5100, 5110, 5200, 5210];
const FLASH_STATUS = [3000, 3100, 9000];
const FLASH_COMMANDS = [3000, 3002, 9000, 9002];
const PERIODIC_XOBS = [14, 15, 25, 26, 27, 28, 29];
const REQUESTED_XOBS = [17, 18, 19];
const [SHORTEST_PERIOD_MS, LONGEST_PERIOD_MS] = [10, 1_000_000];

export const SYSTEM: Meanings = {
  RTIME: (site, target) => site.perform(readClock, target.cell),
  WTIME: (site, source) => site.perform(writeClock, source.cell),
  SYSRD: (site, code, target) => site.perform(readSystem, code.value, target.cell),
  SYSWR: (site, code, value) => site.perform(writeSystem, code.value, value.value),
  SYSCMP: (site, time) => site.perform(compareMilliseconds, time.value),
  TEST: () => setAccu(js`1`),
  DIAG: (site, target) => site.perform(diagnose, target.cell),
};

function readClock(cpu: Cpu, task: Task, target: number): void {
  cpu.settle(task);
  task.fuel -= LINES_PER_CLOCK_ACCESS;
  const { media, clock } = cpu.memory;
  const { year, month, day, hour, minute, second, week, weekday } = clock.read();
  media.set(target, joinPairs(hour, minute, second));
  media.set(target + 1, joinPairs(week * 10 + weekday, year % 100, month, day));
}

/** The week and weekday follow from the date, whatever the register says. */
function writeClock(cpu: Cpu, task: Task, source: number): void {
  cpu.settle(task);
  task.fuel -= LINES_PER_CLOCK_ACCESS;
  const { media, clock } = cpu.memory;
  const [hour, minute, second] = splitPairs(media.get(source));
  const [year, month, day] = splitPairs(media.get(source + 1) % 1_000_000);
  const exists = clock.set({ year: 2000 + year, month, day, hour, minute, second });
  if (!exists) cpu.raise(XOB.errorFlag, task);
}

function joinPairs(...pairs: number[]): number {
  return pairs.reduce((digits, pair) => digits * 100 + pair);
}

function splitPairs(digits: number): [number, number, number] {
  return [Math.trunc(digits / 10_000), Math.trunc(digits / 100) % 100, digits % 100];
}

function milliseconds(cpu: Cpu, task: Task): number {
  cpu.settle(task);
  return Math.floor(cpu.now / MILLISECOND) | 0;
}

/** The difference is taken in 32 bits, so this stays right when the counter wraps round. */
function compareMilliseconds(cpu: Cpu, task: Task, time: number): void {
  task.setAccu(((milliseconds(cpu, task) - time) | 0) > 0);
}

function readSystem(cpu: Cpu, task: Task, code: number, target: number): void {
  const value = systemValue(cpu, task, code);
  if (value === undefined) return cpu.raise(XOB.errorFlag, task);
  cpu.memory.media.set(target, value);
  if (FLASH_STATUS.includes(code)) task.setAccu(false);
}

function systemValue(cpu: Cpu, task: Task, code: number): number | undefined {
  if (code === MILLISECOND_COUNTER) return milliseconds(cpu, task);
  if (code === STATION) return cpu.memory.station;
  if (MODEL_DETAILS.includes(code) || FLASH_STATUS.includes(code)) return 0;
  return cpu.memory.eeprom[code - FIRST_EEPROM_REGISTER];
}

function writeSystem(cpu: Cpu, task: Task, code: number, value: number): void {
  const { eeprom } = cpu.memory;
  const xob = code - XOB_0;
  const register = code - FIRST_EEPROM_REGISTER;
  cpu.settle(task);
  if (PERIODIC_XOBS.includes(xob)) setPeriod(cpu, task, xob, value);
  else if (REQUESTED_XOBS.includes(xob)) cpu.signal(xob);
  else if (register >= 0 && register < eeprom.length) eeprom[register] = value;
  else if (FLASH_COMMANDS.includes(code)) task.setAccu(false);
  else if (code !== WATCHDOG) cpu.raise(XOB.errorFlag, task);
}

function setPeriod(cpu: Cpu, task: Task, xob: number, ms: number): void {
  const isValid = ms === 0 || (ms >= SHORTEST_PERIOD_MS && ms <= LONGEST_PERIOD_MS);
  if (!isValid) return cpu.raise(XOB.errorFlag, task);
  cpu.periodicXobs.set(xob, ms * MILLISECOND, cpu.now);
  cpu.reschedule();
}

function diagnose({ xobs: { lastCause }, memory }: Cpu, _: Task, target: number): void {
  const values = lastCause
    ? [lastCause.xob, lastCause.line, lastCause.index, ...lastCause.calls]
    : [];
  for (let offset = 0; offset < DIAG_REGISTERS; offset++) {
    memory.media.set(target + offset, values[offset] ?? 0);
  }
}
