import type { AddressTable, Device } from '@pcd/model';
import type { Diagnostic } from '../../build-result';

/** A program as `main.src`, or a device in full. */
export type Example =
  | string
  | {
      files: Record<string, string>;
      settings?: Partial<Pick<Device, 'controller' | 'buildOptions' | 'withoutSource'>>;
      /** Stands for the files in the help, where they are a diagram. */
      shownAs?: string;
      standIns?: boolean;
      addresses?: AddressTable['entries'];
    };

export interface MessageHelp {
  severity: Diagnostic['severity'];
  explanation: string;
  /** Shown with every message of this code that has no more exact advice. */
  suggestion: string;
  /** The tests hold that this gives the message and no other, and that `right` gives none. */
  wrong: Example;
  right: Example;
}

export function lines(...texts: string[]): string {
  return texts.join('\n');
}

/** A COB with these lines in it. */
export function cob(...body: string[]): string {
  return lines('COB   0', '      0', ...body, 'ECOB');
}
