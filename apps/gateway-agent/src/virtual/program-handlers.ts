import type { VirtualPcd } from '@pcd/runtime';
import { extensionHandlers, type Handler, programInfoHandlers } from '@pcd/sbus';
import type { Flash } from './flash';
import { fileHandlers, load } from './loading';
import { requireAddresses } from './media-handlers';

/** What program there is, replacing it, and driving its inputs. */
export function programHandlers(
  pcd: VirtualPcd,
  drivenInputs: Set<number>,
  flash: Flash,
): Handler[] {
  return [
    ...programInfoHandlers(
      () =>
        pcd.image && {
          DeviceName: pcd.image.name,
          PcdType: pcd.image.controller.type,
          ProgramID: pcd.image.buildId,
          BuildIdRegister: `R ${pcd.image.buildIdRegister}`,
        },
    ),

    ...extensionHandlers({
      programState: () => ({
        cycles: pcd.cycles >>> 0,
        buildId: pcd.image?.buildId ?? null,
        haltReason: haltReasonOf(pcd),
      }),

      setInput(input, on) {
        requireAddresses(pcd, 'I', input);
        pcd.write('I', input, on ? 1 : 0);
        drivenInputs.add(input);
      },

      load: (bytes, purpose) => load(pcd, flash, bytes, purpose),
    }),

    ...fileHandlers(pcd, flash),
  ];
}

function haltReasonOf({ halt }: VirtualPcd): string | null {
  if (!halt) return null;
  return halt.line === undefined ? halt.reason : `${halt.reason} at program line ${halt.line}`;
}
