import { GRID } from '@pcd/diagram';
import { expect, type Page } from '@playwright/test';

type At = [x: number, y: number];

const TOOLS_HEIGHT = 44;
const CAPTION_HEIGHT = 24;

/** A diagram's canvas, for as long as it shows the page's corner at 100 %. Places are on the grid. */
export class Sheet {
  private origin = { x: 0, y: 0 };

  constructor(private readonly page: Page) {}

  get canvas() {
    return this.page.locator('[role=application]:visible').first();
  }

  get selection() {
    return this.page.getByRole('status', { name: 'Selection' });
  }

  position([x, y]: At) {
    return { x: this.origin.x + x * GRID, y: this.origin.y + y * GRID };
  }

  /** For a page that was opened with items on it, and so has this place in the middle. */
  async isCentredOn([x, y]: At) {
    const { width, height } = (await this.canvas.boundingBox())!;
    this.origin = {
      x: width / 2 - x * GRID,
      y: (height + CAPTION_HEIGHT - TOOLS_HEIGHT) / 2 - y * GRID,
    };
  }

  async hover(at: At, steps = 1) {
    const { x, y } = (await this.canvas.boundingBox())!;
    const place = this.position(at);
    await this.page.mouse.move(x + place.x, y + place.y, { steps });
  }

  click(at: At, options: { button?: 'right'; clickCount?: number } = {}) {
    return this.canvas.click({ position: this.position(at), ...options });
  }

  async hold(from: At, to: At) {
    await this.hover(from);
    await this.page.mouse.down();
    await this.hover(to, 4);
  }

  async drag(from: At, to: At) {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  /** Types on the canvas, or into the field that is open on it, and takes the first choice. */
  async enter(text: string) {
    await this.page.keyboard.type(text, { delay: 15 });
    await this.page.keyboard.press('Enter');
    await expect(this.canvas).toBeFocused();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Whether the colour of this design token is painted within a step of the place. */
  shows(token: string, at: At) {
    return this.canvas.evaluate(
      (host, { token, x, y }) => {
        const probe = document.createElement('canvas').getContext('2d')!;
        probe.fillStyle = getComputedStyle(host).getPropertyValue(`--color-${token}`);
        const wanted = [1, 3, 5].map((at) =>
          parseInt(String(probe.fillStyle).slice(at, at + 2), 16),
        );
        return [...host.querySelectorAll('canvas')].some((layer) => {
          const { data } = layer.getContext('2d')!.getImageData(x - 12, y - 12, 24, 24);
          const isWanted = (pixel: number) =>
            data[pixel + 3]! > 200 &&
            wanted.every((value, part) => Math.abs(data[pixel + part]! - value) < 8);
          return Array.from({ length: 24 * 24 }, (_, index) => 4 * index).some(isWanted);
        });
      },
      { token, ...this.position(at) },
    );
  }
}
