import { expect, type Locator, type Page } from '@playwright/test';

/** The symbol grid in the lower panel of one browser. */
export class SymbolGrid {
  readonly panel: Locator;
  readonly grid: Locator;

  constructor(readonly page: Page) {
    this.panel = page.getByRole('tabpanel', { name: 'Symbols' });
    this.grid = this.panel.getByRole('grid');
  }

  get remark() {
    return this.panel.getByRole('status', { name: 'About the row' });
  }

  get names() {
    return this.grid.locator('[role=rowheader]:not([aria-label="New symbol"]) + [role=gridcell]');
  }

  row(name: string) {
    const cell = this.page.locator('[role=rowheader] + *').getByText(name, { exact: true });
    return this.grid.getByRole('row').filter({ has: cell });
  }

  cell(name: string, column: (typeof COLUMNS)[number] = 'Name') {
    return this.row(name).getByRole('gridcell').nth(COLUMNS.indexOf(column));
  }

  handle(name: string) {
    return this.row(name).getByRole('rowheader');
  }

  /** Drags the panel's border up, so that all rows of a test are in sight. */
  async enlarge() {
    const border = (await this.page.getByLabel('Resize the lower panel').boundingBox())!;
    await this.page.mouse.move(border.x + 300, border.y);
    await this.page.mouse.down();
    await this.page.mouse.move(border.x + 300, 260, { steps: 3 });
    await this.page.mouse.up();
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** A tab in the text is the Tab key. */
  async type(text: string) {
    for (const piece of text.split(/(\t)/)) {
      await (piece === '\t' ? this.keys('Tab') : this.page.keyboard.type(piece));
    }
  }

  /** Types into the empty last row. */
  async enter(text: string) {
    await this.grid.focus();
    await this.keys('Control+End', 'Home');
    await this.type(`${text}\n`);
  }

  async set(name: string, column: (typeof COLUMNS)[number], text: string) {
    await this.cell(name, column).click();
    await this.type(`${text}\n`);
  }

  async choose(menu: string, item: string) {
    await this.panel.getByRole('button', { name: menu }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async chooseFor(name: string, item: string) {
    await this.cell(name).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async paste(text: string) {
    await this.page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
    await this.keys('Control+v');
  }

  async import(name: string, buffer: Buffer) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.choose('More for symbols', 'Import symbols');
    await (await chooser).setFiles({ name, buffer, mimeType: 'application/octet-stream' });
    await expect(this.page.getByRole('dialog', { name: `Import ${name}` })).toBeVisible();
  }
}

// prettier-ignore
const COLUMNS = [
  'Name', 'Type', 'Address', 'Comment', 'Actual', 'Scope', 'First-time value', 'Tags', 'Unit', 'Scale',
] as const;
