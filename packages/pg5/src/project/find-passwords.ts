import type { BinaryFile } from '@pcd/model/zip';
import { isPasswordName } from '../passwords';
import type { Warning } from '../warning';
import { readDeviceConfiguration } from './device-configuration';
import { endingOf } from './source-folder';

interface Find {
  name: string;
  value: string;
  line: number;
}

const MOST_PER_FILE = 10;
const LONGEST_LINE = 2000;
/** A quick first look, as a project has millions of lines. */
const SUSPECT = /pass|pw|psw|pin|kennwort|secret|mdp/i;
const ABOUT_A_PASSWORD =
  /(enabled?|t(ime)?_?out|size_?|length)$|^(remember|use|create|_textsize_|_arraysize_)/i;
const NO_VALUE = /^("\s*"|'\s*'|-?0*|\s*)$/;

/** Each gives a name, and its value. */
const FORMS = [
  /(?:^|\s)(?:TEXT|X|DB)\s+([\w.]+)\s*(?:\[[^\]]*\])?\s*("[^]*|\d+)/i,
  /([\w.]+)\s+[PLG]?(?:EQU|DEF)\s+(?:[A-Z ]+[^;:]{0,40}:=\s*|K\s*|STR\s*)?("[^]*|'[^']*'|\d\w*)/i,
  // A row of a symbol export.
  /^([\w.]+);(?:(?:K|Const);|\w*;[^;]*:=\s*)([^;]+)/i,
  // A text's content and a parameter, in a Fupla file.
  /^(?:TEXT\d+=\d+ )?([\w.]+)\.\[\d+\]\s+("[^]*)/,
  /^av\d+=a (\w+) [^=]*=(?:(?:"[^"]*"|[^:\s]*):)?("[^"]*"|\S*)/,
  /^([\w.]+)\s*=\s*([^]*)/,
];

/** Names the places only. It goes by names, so it cannot find a password under a harmless one. */
export function findPasswords({ path, bytes }: BinaryFile): Warning[] {
  const text = textOf(bytes);
  const finds = endingOf(path) === 'saiadev' ? itemsOf(text) : assignmentsIn(text);
  const places = finds.filter(
    ({ name, value }) => !ABOUT_A_PASSWORD.test(name) && !NO_VALUE.test(value.trim()),
  );
  return places.slice(0, MOST_PER_FILE).map(({ name, line }, index) => {
    const others = index === MOST_PER_FILE - 1 ? places.length - MOST_PER_FILE : 0;
    const message = `${name} seems to hold a password in clear text${others > 0 ? `, as do ${others} more` : ''}.`;
    return { kind: 'password', file: path, line, message };
  });
}

/** Names are plain letters, so the code page does not matter. Empty for a binary file. */
function textOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  return bytes.subarray(0, 4096).includes(0) ? '' : new TextDecoder().decode(bytes);
}

/** An FTP user is one item, with the password after a comma. */
function itemsOf(text: string): Find[] {
  return readDeviceConfiguration(text).items.filter(
    ({ name, value }) => isPasswordName(name) || (/username/.test(name) && value.includes(',')),
  );
}

/** `PIN.Level1` and `PIN.Code` are PINs, but `PIN.Logouttime` is none. */
function isPassword(name: string, value: string): boolean {
  const own = name.slice(name.lastIndexOf('.') + 1);
  return isPasswordName(value.startsWith('"') || /^(level|code|user)\d*$/i.test(own) ? name : own);
}

function assignmentsIn(text: string): Find[] {
  const lines = SUSPECT.test(text) ? text.split('\n') : [];
  const finds: Find[] = [];
  const groups: string[] = [];
  for (const [index, whole] of lines.entries()) {
    const [, end, group = ''] = /^\s*\$(END)?GROUP\b\s*([\w.]*)/i.exec(whole) ?? [];
    if (end) groups.pop();
    else if (group) groups.push(group);
    const prefix = groups.length > 0 ? `${groups.at(-1)}.` : '';
    if (!SUSPECT.test(prefix + whole)) continue;
    // A text's content may start on the next line.
    const below = /^\s*"/.test(lines[index + 1] ?? '') ? lines[index + 1] : '';
    const written = `${whole.trim()} ${below}`.slice(0, LONGEST_LINE).trim();
    for (const form of FORMS) {
      const [, name, value] = form.exec(written) ?? [];
      if (!name || !value || !isPassword(prefix + name, value)) continue;
      finds.push({ name: prefix + name, value, line: index + 1 });
      break;
    }
  }
  return finds;
}
