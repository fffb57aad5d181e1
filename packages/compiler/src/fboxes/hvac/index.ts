import { ALARMS } from './alarms';
import { CONTROLLERS } from './controllers';
import { DRIVES } from './drives';
import { HEATING } from './heating';
import { SCHEDULES } from './schedules';
import { SEQUENCES } from './sequences';
import { SIGNALS } from './signals';

export const HVAC = [SCHEDULES, SIGNALS, HEATING, CONTROLLERS, SEQUENCES, DRIVES, ALARMS].flat();
