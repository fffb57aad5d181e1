import { randomInt } from 'node:crypto';
import { isSameSecret } from '../host/secrets';

// No letters or digits that look alike, as the code is copied from a console.
const ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

export function newSetUpCode(): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
  return Array.from({ length: 4 }, group).join('-');
}

export function isRightSetUpCode(typed: string, code: string): boolean {
  return isSameSecret(plainCode(typed), plainCode(code));
}

export function plainCode(typed: string): string {
  return typed.toUpperCase().replace(/[\s\p{Pd}]/gu, '');
}
