import { formatFupla } from './fupla/text-form';
import { blankChart } from './graftec/graftec';
import { formatGraftec } from './graftec/text-form';
import { DEFAULT_CONTROLLER, type Device, type FileKind, type Project } from './project';
import { formatWatchWindow } from './watch/text-form';

const FIRST_PROGRAM = `;Declare symbols in the table below, or in place:  STH Button=I 0

            COB    0
                   0

            ECOB
`;

const FIRST_TEST = `tests:
  - name: The program starts
    steps:
      - set: { I 0: 0 }
      - cycles: 1
      - expect: { O 32: 0 }
`;

const FIRST_DIAGRAM = formatFupla({
  blocks: [
    {
      id: 'main',
      type: 'COB',
      name: 'Main',
      scope: 'local',
      pages: [{ id: 'first', name: '', items: [], wires: [] }],
    },
  ],
  definitions: [],
});

const FIRST_CHART = formatGraftec({
  charts: [blankChart('Sequence', 'main', 'start')],
  definitions: [],
});

/** How the name of a new file ends, and what it holds. */
export const BLANK_FILES: Record<FileKind, { ending: string; text: string }> = {
  fupla: { ending: '.fupla', text: FIRST_DIAGRAM },
  graftec: { ending: '.graftec', text: FIRST_CHART },
  il: { ending: '.src', text: '' },
  include: { ending: '.inc', text: '' },
  test: { ending: '.test.yaml', text: FIRST_TEST },
  watch: { ending: '.watch', text: formatWatchWindow([]) },
};

/** A device with a program that builds. */
export function blankDevice(name: string, newId: () => string): Device {
  return {
    id: newId(),
    name,
    description: '',
    controller: DEFAULT_CONTROLLER,
    buildOptions: {},
    files: [{ id: newId(), name: 'Main.src', linked: true, text: FIRST_PROGRAM }],
    symbols: [],
  };
}

export function blankProject(name: string, newId: () => string): Project {
  return { name, description: '', commonFiles: [], devices: [blankDevice('Device1', newId)] };
}
