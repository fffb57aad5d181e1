import { destination, pino } from 'pino';

/** Standard output is kept for the one URL. */
export const log = pino({ base: null }, destination({ fd: 2, sync: true }));
