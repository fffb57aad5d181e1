import { InputError } from '@pcd/model';
import {
  type Definition,
  definitionSchema,
  type FBoxSource,
  type IlSource,
  type InputPin,
  type OutputPin,
  type SourceFault,
} from '@pcd/model/fupla';
import { memberFaults } from './member-faults';
import { type Workings, workingsOfPage } from './page-fbox';
import { trialFaults } from './trial-build';

export interface MadeFBox {
  /** Absent if any fault is more than a warning. */
  definition?: Definition;
  faults: SourceFault[];
}

const MAX_FAULTS = 50;

/** Makes and checks the definition of a team's FBox. Its library then gives it its id and version. */
export function makeFBox(source: FBoxSource): MadeFBox {
  const { name, summary, help } = source;
  let workings: Workings;
  try {
    workings = source.kind === 'page' ? workingsOfPage(source) : workingsOfIl(source);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refused(error.message.split('\n'));
  }
  const unpublished = { id: 'team.unpublished', version: 1, family: '' };
  const parsed = definitionSchema.safeParse({ ...unpublished, name, summary, help, ...workings });
  if (!parsed.success) {
    return refused(
      parsed.error.issues.map(
        ({ path, message }) => `This does not fit into one FBox (${path.join(' ')}): ${message}.`,
      ),
    );
  }
  const definition = parsed.data;
  const messages = memberFaults(definition);
  if (messages.length > 0) return refused(messages);

  const found = trialFaults(definition);
  const errors = found.filter(({ isWarning }) => !isWarning);
  // The lines of code that was made from a page mean nothing to its author.
  const faults = source.kind === 'il' ? found : errors.map(({ message }) => ({ message }));
  return { ...(errors.length === 0 && { definition }), faults: faults.slice(0, MAX_FAULTS) };
}

function workingsOfIl({ format, kind, name, summary, help, ...workings }: IlSource): Workings {
  if (!workings.code.trim()) throw new InputError('Write the code of the FBox.');
  const labelled = <Pin extends InputPin | OutputPin>(pins: Pin[] = []): Pin[] =>
    pins.map((pin) => ({ ...pin, label: pin.label ?? pin.id }));
  return { ...workings, inputs: labelled(workings.inputs), outputs: labelled(workings.outputs) };
}

function refused(messages: string[]): MadeFBox {
  return { faults: [...new Set(messages)].slice(0, MAX_FAULTS).map((message) => ({ message })) };
}
