import type { VirtualPcd } from '@pcd/runtime';
import { CENTURY, type Clock, commands, handle, type Handler, Refusal } from '@pcd/sbus';

export function setToLocalTime(pcd: VirtualPcd, now: Date): void {
  pcd.setClock({
    year: now.getFullYear(),
    month: now.getMonth() + 1,
    day: now.getDate(),
    hour: now.getHours(),
    minute: now.getMinutes(),
    second: now.getSeconds(),
  });
  pcd.advance(now.getMilliseconds() * 1000);
}

export function clockOf({ clock }: VirtualPcd): Clock {
  return { ...clock, year: clock.year % 100 };
}

export function clockHandlers(pcd: VirtualPcd): Handler[] {
  return [
    handle(commands.readClock, () => clockOf(pcd)),
    // The week and the weekday must be possible ones, but are then worked out from the date.
    handle(commands.writeClock, ({ week, weekday, year, ...rest }) => {
      const isPossible = week >= 1 && week <= 53 && weekday >= 1 && weekday <= 7;
      if (!isPossible || !pcd.setClock({ ...rest, year: CENTURY + year })) {
        throw new Refusal('There is no such time.');
      }
    }),
  ];
}
