import type { Point } from '@pcd/model/fupla';
import type { Rect } from './geometry';

/** The colours on paper. On screen each is the design token of its name. */
export const PAPER_INKS = {
  surface: '#ffffff',
  hover: '#eceef4',
  outline: '#c9cfdb',
  ink: '#1c2333',
  muted: '#586174',
  accent: '#1d4ed8',
  good: '#15803d',
  warning: '#a14a07',
  danger: '#be1c1c',
  'on-colour': '#ffffff',
  'wire-bit': '#7c3aed',
  'wire-integer': '#2563eb',
  'wire-float': '#b45309',
};
export type Ink = keyof typeof PAPER_INKS | `person-${number}`;

interface Paint {
  fill?: Ink | undefined;
  stroke?: Ink | undefined;
  /** In pixels, as are radii and font sizes. */
  weight?: number;
  dashed?: boolean;
  opacity?: number;
}

export interface TextFigure {
  kind: 'text';
  /** On the middle of its height. */
  at: Point;
  text: string;
  fill: Ink;
  size: number;
  align?: 'start' | 'center' | 'end';
  style?: 'bold' | 'italic';
}

/** What is drawn, on a canvas and in SVG alike. */
export type Figure =
  | TextFigure
  | ({ kind: 'box'; rect: Rect; radius?: number } & Paint)
  | ({ kind: 'line'; points: Point[]; closed?: boolean } & Paint)
  | ({ kind: 'dot'; at: Point; radius: number } & Paint);

/** Figures that come and go together. While it is the same object, it need not be drawn again. */
export interface Piece {
  bounds: Rect;
  figures: Figure[];
}
