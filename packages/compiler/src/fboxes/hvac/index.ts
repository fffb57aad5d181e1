import { ALARMS } from './alarms';
import { CONTROLLERS } from './controllers';
import { DRIVES } from './drives';
import { HEATING } from './heating';
import { SCHEDULES } from './schedules';
import { SEQUENCES } from './sequences';
import { SETTINGS } from './settings';
import { SIGNALS } from './signals';

export const HVAC = [
  SCHEDULES,
  SIGNALS,
  SETTINGS,
  HEATING,
  CONTROLLERS,
  SEQUENCES,
  DRIVES,
  ALARMS,
].flat();
