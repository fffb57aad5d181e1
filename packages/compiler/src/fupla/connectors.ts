import type { DataType } from '@pcd/model/fupla';
import type { Resolved } from './block-scope';
import type { IlWriter } from './il-writer';

/**
 * Whether an FBox's code can take it as it takes a wire. An undeclared name is copied, so that the
 * linker's message points at its connector.
 */
export function isPlainOperand({ type }: Resolved, wanted: DataType): boolean {
  return wanted === 'bit' ? type !== 'CONST' && type !== 'undeclared' : type === 'R';
}

export function writeRead(il: IlWriter, source: Resolved, type: DataType, target: string): void {
  const { text, value, format } = source;
  if (type === 'bit') {
    if (source.type === 'CONST') il.emit('ACC', value ? 'H' : 'L');
    else il.emit('STH', text);
    il.emit('OUT', target);
  } else if (source.type === 'CONST') {
    il.emit('LD', target, type === 'float' && !format ? `@IFP(${value ?? text}, 0)` : text);
  } else if (source.type === 'PARAMETER' && type === 'integer') {
    // Unlike COPY, this also takes a constant as the argument.
    il.emit('ADD', text, 'K 0', target);
  } else il.emit('COPY', text, target);
}

export function writeWrite(il: IlWriter, source: string, type: DataType, target: Resolved): void {
  if (type === 'bit') {
    il.emit('STH', source);
    il.emit('OUT', target.text);
  } else il.emit('COPY', source, target.text);
}

export function isWritable({ type }: Resolved): boolean {
  return type !== 'I' && type !== 'CONST';
}
