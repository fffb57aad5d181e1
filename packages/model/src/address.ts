import { z } from 'zod';

/** The media that hold one value per address. */
export const MEDIA = ['I', 'O', 'F', 'R', 'T', 'C'] as const;
export type Medium = (typeof MEDIA)[number];

/** The highest address of each medium on any controller; a given type may have fewer. */
export const LAST_ADDRESS: Record<Medium, number> = {
  I: 8191,
  O: 8191,
  F: 16383,
  R: 16383,
  T: 1599,
  C: 1599,
};

export const addressSchema = z
  .object({ medium: z.enum(MEDIA), number: z.int().nonnegative() })
  .refine(({ medium, number }) => number <= LAST_ADDRESS[medium], 'No controller has this address');
export type Address = z.infer<typeof addressSchema>;

export function isMedium(type: string): type is Medium {
  return (MEDIA as readonly string[]).includes(type);
}

export function isBitMedium(medium: Medium): medium is 'I' | 'O' | 'F' {
  return medium === 'I' || medium === 'O' || medium === 'F';
}

/** Reads `R 12` or `r12`. Whether the controller has that address is for the caller to check. */
export function parseAddress(text: string): Address | undefined {
  const [, letter = '', digits] = /^\s*([a-z])\s*(\d{1,9})\s*$/i.exec(text) ?? [];
  const medium = letter.toUpperCase();
  return isMedium(medium) ? { medium, number: Number(digits) } : undefined;
}

export function formatAddress({ medium, number }: Address): string {
  return `${medium} ${number}`;
}
