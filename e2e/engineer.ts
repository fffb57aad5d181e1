import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const PASSWORD = 'a long enough password';

/** One person at one browser. */
export class Engineer {
  readonly email: string;

  constructor(
    readonly page: Page,
    readonly name: string,
  ) {
    this.email = `${name.replace(' ', '').toLowerCase()}@example.com`;
  }

  get editor() {
    return this.page.locator('.monaco-editor:visible').first();
  }

  get tree() {
    return this.page.getByRole('navigation', { name: 'Project' });
  }

  get saveState() {
    return this.page.getByRole('status', { name: 'Save state' });
  }

  get statusBar() {
    return this.page.getByRole('contentinfo');
  }

  async setUpServer(url: string) {
    await this.page.goto(url);
    await this.fillAccount();
    await this.page.getByLabel('Organisation').fill('Example Controls');
    await this.click('Create account');
    await expect(this.page.getByRole('heading', { name: 'Projects' })).toBeVisible();
  }

  /** With the session of someone who has signed in through the api. */
  async openAs(cookies: string, url: string) {
    await this.page.context().addCookies(
      cookies.split('; ').map((cookie) => {
        const [name = '', value = ''] = cookie.split('=');
        return { name, value, url: new URL(url).origin };
      }),
    );
    await this.page.goto(url);
  }

  async openParking() {
    await this.click('Open a copy of Parking');
    await expect(this.editor).toContainText('FreeSpaces');
  }

  async invite(colleague: Engineer) {
    await this.click('Share');
    await this.click('Make an invitation link');
    const link = await this.page.getByLabel('Invitation link').inputValue();
    await this.page.keyboard.press('Escape');

    await colleague.page.goto(link);
    await colleague.fillAccount();
    await colleague.click('Join');
    await expect(colleague.editor).toContainText('FreeSpaces');
  }

  async signIn(password = PASSWORD) {
    await this.page.getByLabel('E-mail address').fill(this.email);
    await this.page.getByLabel('Password').fill(password);
    await this.click('Sign in');
  }

  /** Clicks the button of this name; where there are several, the one in the top bar. */
  click(name: string) {
    return this.page.getByRole('button', { name, exact: true }).first().click();
  }

  /** Runs the first match in the command palette. */
  async command(name: string) {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.getByRole('dialog').getByRole('combobox').fill(name);
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  async chooseFromMenu(owner: string, item: string) {
    await this.click(`Menu of ${owner}`);
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async submit(fields: Record<string, string>, button: string) {
    for (const [label, value] of Object.entries(fields)) {
      await this.page.getByLabel(label, { exact: true }).fill(value);
    }
    await this.click(button);
  }

  async goToEndOfLine(line: number) {
    await this.editor.click();
    await this.page.keyboard.press('ControlOrMeta+Home');
    for (let n = 1; n < line; n++) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('End');
  }

  type(text: string) {
    return this.page.keyboard.type(text, { delay: 15 });
  }

  /** The names that are drawn on colleagues' cursors. */
  cursorNames() {
    // In one turn of the page, as the editor replaces its cursors at any time.
    return this.page.evaluate(() =>
      [...document.querySelectorAll('.yRemoteSelectionHead')].map((cursor) =>
        getComputedStyle(cursor, '::after').content.slice(1, -1),
      ),
    );
  }

  watchedValue(symbol: string) {
    const row = this.page
      .getByRole('table', { name: 'Watch' })
      .getByRole('row', { name: new RegExp(`^${symbol} `) });
    return row.getByRole('cell').nth(2);
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const serious = violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    );
    expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  }

  private async fillAccount() {
    await this.page.getByLabel('Your name').fill(this.name);
    await this.page.getByLabel('E-mail address').fill(this.email);
    await this.page.getByLabel('Password').fill(PASSWORD);
  }
}
