import { GRID, overlaps, type Piece, type Size, type Viewport, visibleRect } from '@pcd/diagram';
import Konva from 'konva/lib/Core';
import { paint, Palette } from './paint';

/** From the bottom. Each is painted again only when its pieces change. */
const LAYERS = ['page', 'values', 'marks', 'gesture'] as const;
export type Scene = Record<(typeof LAYERS)[number], Piece[]>;

const GRID_DOTS = 'radial-gradient(circle at 1px 1px, var(--color-outline) 0.8px, transparent 1px)';

/** Shows pieces in an element. It knows nothing of what they mean. */
export class Canvas {
  private readonly stage;
  private readonly layers;
  private scene: Scene = { page: [], values: [], marks: [], gesture: [] };
  private viewport: Viewport = { x: 0, y: 0, zoom: 1 };
  private palette = new Palette();
  private readonly listening = new AbortController();

  constructor(private readonly host: HTMLDivElement) {
    this.stage = new Konva.Stage({ container: host, width: 1, height: 1, listening: false });
    this.layers = LAYERS.map((name) => {
      const layer = new Konva.Layer({ listening: false });
      layer.add(
        new Konva.Shape({
          sceneFunc: (context) => {
            const { x, y, zoom } = this.viewport;
            const seen = visibleRect(this.viewport, this.stage.size());
            const pieces = this.scene[name].filter(({ bounds }) => overlaps(bounds, seen));
            // Half a pixel puts a fine line on one row of pixels.
            const nudge = 0.5 / devicePixelRatio;
            context.translate(x + nudge, y + nudge);
            context.scale(zoom, zoom);
            paint(context, pieces, this.palette, zoom);
          },
        }),
      );
      this.stage.add(layer);
      return { name, layer };
    });

    const { signal } = this.listening;
    const repaint = (): void => {
      this.palette = new Palette();
      this.stage.draw();
    };
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', repaint, { signal });
    document.fonts.addEventListener('loadingdone', repaint, { signal });
  }

  /** Paints at once, so call it from a frame. */
  show(scene: Scene, viewport: Viewport, size: Size): void {
    const before = this.scene;
    const hasMoved = viewport !== this.viewport;
    this.scene = scene;
    this.viewport = viewport;
    if (hasMoved || !this.host.style.backgroundImage) this.placeGrid();
    if (this.resize(size)) return;
    for (const { name, layer } of this.layers) {
      if (hasMoved || !isSame(scene[name], before[name])) layer.draw();
    }
  }

  destroy(): void {
    this.listening.abort();
    this.stage.destroy();
  }

  /** Tells whether it did, which also paints. The ratio changes with the browser's zoom or screen. */
  private resize({ width, height }: Size): boolean {
    const canvases = this.layers.map(({ layer }) => layer.getCanvas());
    const isSharp = canvases[0]?.getPixelRatio() === devicePixelRatio;
    if (isSharp && width === this.stage.width() && height === this.stage.height()) return false;
    if (!isSharp) for (const canvas of canvases) canvas.setPixelRatio(devicePixelRatio);
    this.stage.size({ width, height });
    this.stage.draw();
    return true;
  }

  private placeGrid(): void {
    const { x, y, zoom } = this.viewport;
    const step = 2 * GRID * zoom * (zoom < 0.5 ? 4 : 1);
    Object.assign(this.host.style, {
      backgroundImage: GRID_DOTS,
      backgroundSize: `${step}px ${step}px`,
      backgroundPosition: `${x - 1}px ${y - 1}px`,
    });
  }
}

function isSame(a: Piece[], b: Piece[]): boolean {
  return a.length === b.length && a.every((piece, index) => piece === b[index]);
}

/** What a preview leaves of the pieces, and what it adds. Only the latter changes with each frame. */
export function splitPreview(pieces: Piece[], preview: Piece[]): [kept: Piece[], added: Piece[]] {
  if (pieces === preview) return [pieces, []];
  const gone = new Set(pieces);
  const added = preview.filter((each) => !gone.delete(each));
  return [pieces.filter((each) => !gone.has(each)), added];
}
