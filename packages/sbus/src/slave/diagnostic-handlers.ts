import {
  BLOCK_TYPES,
  type CpuState,
  findHistory,
  readBytes,
  readCurrentBlock,
  readIndexRegister,
  readInstructionPointer,
  readStatusFlags,
  readSystemInformation,
} from '../commands/diagnostics';
import type { HaltRecord } from '../commands/status';
import { encodeHistory } from '../history';
import { encodeProduct, type Product, PRODUCT_ITEM } from '../product';
import { handle, type Handler, Refusal } from './handler';

export interface DiagnosticHost {
  /** None between two cycles. */
  cpuState(): CpuState | undefined;
  history(): HaltRecord[];
  product(): Product;
}

/** Where a real controller was seen to keep it. */
const HISTORY_AT = 0xf00000;

export function diagnosticHandlers(host: DiagnosticHost): Handler[] {
  function state(): CpuState {
    const now = host.cpuState();
    if (!now) throw new Refusal('It stands at no instruction.');
    return now;
  }
  // As it was when it was found, so that it does not shift between two telegrams.
  let history: Uint8Array = new Uint8Array();

  return [
    handle(readStatusFlags, state),
    handle(readIndexRegister, () => state().index),
    handle(readInstructionPointer, () => state().line),
    handle(readCurrentBlock, () => {
      const [type = '', number] = state().block.split(' ');
      return {
        blockType: BLOCK_TYPES.indexOf(type === 'IST' ? 'ST' : type),
        block: Number(number),
      };
    }),
    handle(findHistory, () => {
      const entries = host.history();
      history = encodeHistory(entries);
      return { address: HISTORY_AT, entries: entries.length };
    }),
    handle(readBytes, ({ address, count }) => {
      const from = address - HISTORY_AT;
      if (from < 0 || from + count > history.length)
        throw new Refusal('Only the history is there.');
      return history.subarray(from, from + count);
    }),
    handle(readSystemInformation, ({ item }) =>
      item === PRODUCT_ITEM ? encodeProduct(host.product()) : new Uint8Array(),
    ),
  ];
}
