import type { ControllerSurvey } from '@pcd/link';
import { client, explain } from '../api/api';
import { saveFile } from '../ui/local-files';
import type { Session } from '../workbench/session';
import type { Commanding } from './use-commanding';

type Fact = [name: string, value: string];

const NOT_TOLD = 'Not told';
const PROGRAM_FACTS: Record<string, string> = {
  DeviceName: 'Device',
  PcdType: 'Built for',
  ProgramID: 'Build',
  BuildIdRegister: 'Build id in',
  ProgramCRC: 'CRC',
  ProgramVersion: 'Version',
  ProjectName: 'Project',
  BuildDateTime: 'Built',
  DownloadDateTime: 'Downloaded',
};

export function identityFacts({ type, firmware, product }: ControllerSurvey): Fact[] {
  return [
    ['Type', product?.name ?? type ?? NOT_TOLD],
    ['Firmware', product?.firmware || (firmware ?? NOT_TOLD)],
    ['Serial number', product?.serialNumber ?? NOT_TOLD],
  ];
}

export function programFacts({ program }: ControllerSurvey): Fact[] {
  if (!program) return [['Program', 'None, or not told']];
  return Object.entries(program).map(([key, value]) => [
    Object.hasOwn(PROGRAM_FACTS, key) ? (PROGRAM_FACTS[key] ?? key) : key,
    key === 'ProgramID' && value.length === 64 ? value.slice(0, 8) : value,
  ]);
}

/** All that someone who is asked for help would want to know, as text. A part that fails says why. */
export async function saveDiagnosticFile(session: Session, commanding: Commanding): Promise<void> {
  const { device, name, place } = commanding;
  const parts: Record<string, () => Promise<string[]>> = {
    async Controller() {
      const found = await client.configurator.survey.query(device);
      const state: Fact[] = [
        ['Status', found.status ?? NOT_TOLD],
        ['Clock', found.clock ?? NOT_TOLD],
      ];
      return [...identityFacts(found), ...state, ...programFacts(found)].map((fact) =>
        fact.join(': '),
      );
    },
    History: async () =>
      (await client.configurator.history.query(device)).map(
        ({ time, text, detail }) => `${time}  ${text}  ${detail}`,
      ),
    'Last commands': async () =>
      (await client.safety.audit.query(device)).entries.map(
        ({ at, userName, summary, outcome, error }) =>
          `${at}  ${userName}: ${summary} (${error ?? outcome})`,
      ),
  };
  const lines = [`${place}, in ${session.project.name}`, new Date().toISOString()];
  for (const [title, read] of Object.entries(parts)) {
    lines.push('', title, ...(await read().catch((error: unknown) => [explain(error)])));
  }
  saveFile(`${name} diagnosis.txt`, new Blob([`${lines.join('\n')}\n`]));
}
