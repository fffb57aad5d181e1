import {
  type ProgramState,
  readProgramState,
  setInput,
  VIRTUAL_IDENTITY,
} from '../commands/extension';
import { readIdentity } from '../commands/identity';
import { downloadHandlers, type LoadImage } from './download-handlers';
import { handle, type Handler } from './handler';

/** What a virtual PCD supplies to have our extension. */
export interface ExtensionHost {
  programState(): ProgramState;
  setInput(input: number, on: boolean): void;
  load: LoadImage;
}

/** The extension, with the identity that tells a master that it may be used. */
export function extensionHandlers(host: ExtensionHost): Handler[] {
  return [
    handle(readIdentity, () => VIRTUAL_IDENTITY),
    handle(readProgramState, () => host.programState()),
    handle(setInput, ({ input, on }) => host.setInput(input, on)),
    ...downloadHandlers((image, purpose) => host.load(image, purpose)),
  ];
}
