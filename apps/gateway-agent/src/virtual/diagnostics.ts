import type { VirtualPcd } from '@pcd/runtime';
import type { DiagnosticHost } from '@pcd/sbus';

export function diagnosticsOf(pcd: VirtualPcd, serialNumber = '00000000'): DiagnosticHost {
  return {
    cpuState: () => pcd.position,
    history: () =>
      pcd.history.map(({ reason, time }) => ({
        text: reason.toUpperCase(),
        detail: 0,
        time: { ...time, year: time.year % 100 },
      })),
    product: () => ({
      name: `Virtual ${pcd.image?.controller.type ?? 'PCD'}`,
      firmware: '',
      serialNumber,
    }),
  };
}
