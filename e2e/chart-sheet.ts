import { expect, type Page } from '@playwright/test';
import { Sheet } from './sheet';

/** The canvas of a chart, and the code beside it. */
export class ChartSheet extends Sheet {
  constructor(private readonly tab: Page) {
    super(tab);
  }

  override get selection() {
    return super.selection.first();
  }

  get code() {
    return this.tab.getByRole('region', { name: 'Code' });
  }

  get handles() {
    return this.tab.getByRole('toolbar', { name: 'Add to the chart' }).getByRole('button');
  }

  handleNames() {
    return this.handles.evaluateAll((buttons) => buttons.map(({ ariaLabel }) => ariaLabel));
  }

  async name(text: string) {
    await this.press('F2');
    await expect(this.tab.getByLabel('Name', { exact: true })).toBeFocused();
    await this.enter(text);
    await expect(this.selection).toContainText(`${text}, `);
  }

  async typeIl(text: string) {
    await this.press('Enter');
    await expect(this.code.getByRole('textbox', { name: 'IL code' })).toBeFocused();
    await this.tab.keyboard.type(text, { delay: 15 });
    await this.press('Escape');
    await expect(this.canvas).toBeFocused();
  }

  async jumpTo(name: string) {
    await this.press('j');
    await this.enter(name);
  }
}
