import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readSiteSettings, SETTINGS_TEMPLATE } from '../src/site/settings-file';
import { SiteRules } from '../src/site/site-rules';
import { scratchFolder } from './link-server';

function rulesOf(text: string | Buffer) {
  const file = join(scratchFolder(), 'settings.yaml');
  writeFileSync(file, text);
  return new SiteRules(readSiteSettings(file));
}

function access(rules: SiteRules, id: string) {
  const entry = rules.entryFor(id);
  return entry ? (entry.mayWrite ? 'write' : 'read') : 'none';
}

it('starts with virtual PCDs alone, and has examples that work', () => {
  expect(rulesOf(SETTINGS_TEMPLATE).describe()).toEqual({ hostsVirtual: true, controllers: [] });
  const rules = rulesOf(SETTINGS_TEMPLATE.replace(/^#( [- ] )/gm, ' $1'));
  expect(rules.describe().controllers.map(({ mayWrite }) => mayWrite)).toEqual([
    true,
    false,
    false,
  ]);
});

it.each([
  ['udp://127.0.0.20:5050/0', 'write'],
  ['udp://127.0.0.40:5050/254', 'write'],
  ['udp://127.0.0.41:5050/1', 'none'],
  ['udp://127.0.0.20:5051/1', 'none'],
  ['udp://127.0.0.30:5050/7', 'read'],
  ['udp://127.0.0.50:5050/7', 'read'],
  ['udp://127.0.0.20/1', 'none'],
  ['serial://COM3/8?baud=9600&mode=data', 'read'],
  ['serial://COM3/9?baud=9600&mode=data', 'none'],
  ['serial://COM3/8?baud=1200&mode=data', 'none'],
])('goes by the narrowest entry for %s', (id, expected) => {
  const rules = rulesOf(`controllers:
    - { target: udp://127.0.0.20-40/*, write: yes }
    - udp://127.000.000.030/7
    - { target: udp://127.0.0.50/7, write: yes }
    - udp://127.0.0.50/7
    - serial://COM3/1-8`);
  expect(access(rules, id)).toBe(expected);
});

it('reads a file as Windows saves it, in any letter case', () => {
  const text =
    '\ufeffControllers:\r\n-\r\n- Target: UDP://Localhost/1 – 3\r\n  NAME: 12\r\n  Write: YES\r\n';
  expect(rulesOf(Buffer.from(text, 'utf16le')).entryFor('udp://localhost:5050/2')).toMatchObject({
    name: '12',
    mayWrite: true,
  });
});

it.each([
  ['- 127.0.0.1', ':2: controllers.0.target: Give the line and the station'],
  ['- udp://127.0.0.1/255', 'Stations go from 0 to 254.'],
  ['- udp://127.0.0.1/9-1', 'The range 9-1 runs backwards.'],
  ['- udp://127.0.0.1-256/1', 'numbers up to 255'],
  ['- target: udp://localhost/1\n  write: maybe', ':3: controllers.0.write: Write yes or no.'],
  ['- target: udp://localhost/1\n  writes: yes', ':3: controllers.0: There is no setting "writes"'],
  ['- target: udp://localhost/1\n  write: no\n  Write: yes', 'A setting is given twice'],
  ['- udp://localhost/1\nwrite: yes', ':3: There is no setting "write" here'],
  ['- serial://COM1/1\n- serial://COM1/2?baud=1200', ':3: controllers.1: COM1 is listed above'],
  ['  udp://localhost/1', 'Start the line of each controller with'],
  ['format: 2', 'reads format 1'],
])('names the place and the cause for %j', (lines, message) => {
  expect(() => rulesOf(`controllers:\n${lines}`)).toThrow(message);
});
