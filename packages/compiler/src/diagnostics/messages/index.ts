import { CHART_MESSAGES } from './charts';
import { DIAGRAM_MESSAGES } from './diagrams';
import { PROGRAM_MESSAGES } from './program';
import { READING_MESSAGES } from './reading';
import { SYMBOL_MESSAGES } from './symbols';
import { SYNTAX_MESSAGES } from './syntax';
import { WARNING_MESSAGES } from './warnings';

/** The help for every message of a build. Scripts rely on the codes: never rename one. */
export const MESSAGES = {
  ...SYNTAX_MESSAGES,
  ...READING_MESSAGES,
  ...SYMBOL_MESSAGES,
  ...PROGRAM_MESSAGES,
  ...WARNING_MESSAGES,
  ...DIAGRAM_MESSAGES,
  ...CHART_MESSAGES,
};

export type MessageCode = keyof typeof MESSAGES;
