import { randomUUID } from 'node:crypto';
import { DEFAULT_CONTROLLER, type Project } from '@pcd/model';

const EMPTY_PROGRAM = `;Declare symbols here, such as:  Button EQU I 0

            COB    0
                   0

            ECOB
`;

/** One device with a program that builds. */
export function blankProject(name: string): Project {
  return {
    name,
    description: '',
    commonFiles: [],
    devices: [
      {
        id: randomUUID(),
        name: 'Device1',
        description: '',
        controller: DEFAULT_CONTROLLER,
        buildOptions: {},
        files: [{ id: randomUUID(), name: 'Main.src', linked: true, text: EMPTY_PROGRAM }],
        symbols: [],
      },
    ],
  };
}
