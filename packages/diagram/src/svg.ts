import { type Figure, type Ink, PAPER_INKS, type Piece } from './figures';
import { boundsOf, GRID, grown, overlaps, type Rect } from './geometry';

const FONT = "'Inter Variable', Inter, 'Segoe UI', Arial, sans-serif";

/** A picture that needs nothing else, in the colours of paper. It shows all, or else just `part`. */
export function toSvg(all: Piece[], title: string, part?: Rect): string {
  const pieces = part ? all.filter(({ bounds }) => overlaps(bounds, part)) : all;
  return svgOf(pieces, title, part ?? areaOf(all), onPaper);
}

/** For a page of the app, whose design tokens colour it. The width is in pixels. */
export function toScreenSvg(pieces: Piece[], title: string): { svg: string; width: number } {
  const area = areaOf(pieces);
  return { svg: svgOf(pieces, title, area, onScreen), width: px(area.width) };
}

function areaOf(pieces: Piece[]): Rect {
  return grown(boundsOf(pieces.map(({ bounds }) => bounds)), 1);
}

function svgOf(pieces: Piece[], title: string, area: Rect, colour: Palette): string {
  const { x, y, width, height } = area;
  const size = { width: px(width), height: px(height) };
  const content = [
    element('title', {}, escaped(title)),
    element('rect', { x: px(x), y: px(y), ...size, fill: colour('surface') }),
    ...pieces.flatMap(({ figures }) => figures.map((figure) => figureElement(figure, colour))),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: [x, y, width, height].map(px).join(' '),
    ...size,
    'font-family': FONT,
    'stroke-linejoin': 'round',
  };
  return element('svg', attributes, `\n${content.join('\n')}\n`);
}

function figureElement(figure: Figure, colour: Palette): string {
  if (figure.kind === 'text') {
    const { at, text, fill, size, align, style } = figure;
    const attributes = {
      x: px(at.x),
      y: px(at.y),
      dy: '0.35em',
      fill: colour(fill),
      'font-size': size,
      'text-anchor': align === 'center' ? 'middle' : align,
      'font-weight': style === 'bold' ? 600 : undefined,
      'font-style': style === 'italic' ? style : undefined,
      'xml:space': 'preserve',
    };
    return element('text', attributes, escaped(text));
  }
  const paint = {
    fill: colour(figure.fill),
    stroke: colour(figure.stroke),
    'stroke-width': figure.weight,
    'stroke-dasharray': figure.dashed ? '4 3' : undefined,
    opacity: figure.opacity,
  };
  if (figure.kind === 'dot') {
    const { at, radius } = figure;
    return element('circle', { cx: px(at.x), cy: px(at.y), r: radius, ...paint });
  }
  if (figure.kind === 'line') {
    const points = figure.points.map(({ x, y }) => `${px(x)},${px(y)}`).join(' ');
    return element(figure.closed ? 'polygon' : 'polyline', { points, ...paint });
  }
  const { x, y, width, height } = figure.rect;
  const place = { x: px(x), y: px(y), width: px(width), height: px(height) };
  return element('rect', { ...place, rx: figure.radius, ...paint });
}

function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content = '',
): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${value}"`,
  );
  return `<${name}${written.join('')}>${content}</${name}>`;
}

type Palette = (ink: Ink | undefined) => string;

function onScreen(ink: Ink | undefined): string {
  return ink ? `var(--color-${ink})` : 'none';
}

function onPaper(ink: Ink | undefined): string {
  return ink && ink in PAPER_INKS ? PAPER_INKS[ink as keyof typeof PAPER_INKS] : 'none';
}

function px(steps: number): number {
  return Math.round(steps * GRID * 100) / 100;
}

/** XML cannot hold control characters or half a surrogate pair, not even escaped. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
}
