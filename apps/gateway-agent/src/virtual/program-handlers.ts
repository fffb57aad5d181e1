import { decodeImage, type VirtualPcd } from '@pcd/runtime';
import { extensionHandlers, type Handler, programInfoHandlers } from '@pcd/sbus';
import { messageOf } from '../log';
import { requireAddresses } from './media-handlers';

/** What program there is, replacing it, and driving its inputs. */
export function programHandlers(pcd: VirtualPcd, drivenInputs: Set<number>): Handler[] {
  return [
    ...programInfoHandlers(
      () =>
        pcd.image && {
          DeviceName: pcd.image.name,
          PcdType: pcd.image.controller.type,
          ProgramID: pcd.image.buildId,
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

      load(bytes) {
        try {
          pcd.load(decodeImage(bytes), { firstTimeValues: 'changed' });
          return { rejection: null };
        } catch (error) {
          return { rejection: messageOf(error) };
        }
      },
    }),
  ];
}

function haltReasonOf({ halt }: VirtualPcd): string | null {
  if (!halt) return null;
  return halt.line === undefined ? halt.reason : `${halt.reason} at program line ${halt.line}`;
}
