import { type Figure, GRID, type Ink, type Piece, type TextFigure } from '@pcd/diagram';
import type { Context } from 'konva/lib/Context';

/** Below this zoom no text can be read, and a whole large page is in sight. */
const LEAST_ZOOM_FOR_TEXT = 0.3;
const DASHES = [4, 3];

/** The design tokens, as a canvas needs them. */
export class Palette {
  private readonly style = getComputedStyle(document.documentElement);
  private readonly colours = new Map<Ink, string>();
  private readonly family = this.style.getPropertyValue('--font-sans');

  colour(ink: Ink): string {
    const known = this.colours.get(ink);
    if (known) return known;
    const colour = this.style.getPropertyValue(`--color-${ink}`);
    this.colours.set(ink, colour);
    return colour;
  }

  font({ size, style }: TextFigure): string {
    const face = style === 'bold' ? '600' : (style ?? '');
    return `${face} ${size}px ${this.family}`;
  }
}

export function paint(context: Context, pieces: Piece[], palette: Palette, zoom: number): void {
  context.lineJoin = 'round';
  // Letters would otherwise keep to whole pixels, and be spaced unevenly at most zooms.
  context.setAttr('textRendering', 'geometricPrecision');
  context.textBaseline = 'middle';
  let font = '';
  for (const { figures } of pieces) {
    for (const figure of figures) {
      if (figure.kind !== 'text') paintShape(context, figure, palette);
      else if (zoom >= LEAST_ZOOM_FOR_TEXT && figure.text) {
        const wanted = palette.font(figure);
        if (wanted !== font) context.font = font = wanted;
        paintText(context, figure, palette);
      }
    }
  }
}

function paintText(
  context: Context,
  { at, text, fill, align }: TextFigure,
  palette: Palette,
): void {
  context.fillStyle = palette.colour(fill);
  context.textAlign = align ?? 'start';
  context.fillText(text, at.x * GRID, at.y * GRID);
}

function paintShape(context: Context, figure: Exclude<Figure, TextFigure>, palette: Palette): void {
  const { fill, stroke, weight = 1, dashed, opacity } = figure;
  context.beginPath();
  if (figure.kind === 'box') {
    const { x, y, width, height } = figure.rect;
    context.roundRect(x * GRID, y * GRID, width * GRID, height * GRID, figure.radius ?? 0);
  } else if (figure.kind === 'dot') {
    context.arc(figure.at.x * GRID, figure.at.y * GRID, figure.radius, 0, 2 * Math.PI);
  } else {
    for (const { x, y } of figure.points) context.lineTo(x * GRID, y * GRID);
    if (figure.closed) context.closePath();
  }
  if (opacity) context.globalAlpha = opacity;
  if (fill) {
    context.fillStyle = palette.colour(fill);
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = palette.colour(stroke);
    context.lineWidth = weight;
    if (dashed) context.setLineDash(DASHES);
    context.stroke();
    if (dashed) context.setLineDash([]);
  }
  if (opacity) context.globalAlpha = 1;
}
