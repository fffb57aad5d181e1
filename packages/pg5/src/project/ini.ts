export interface Setting {
  key: string;
  value: string;
  line: number;
}

export interface IniSection {
  name: string;
  line: number;
  /** By the key in small letters. */
  settings: Map<string, Setting>;
}

export interface Ini {
  sections: IniSection[];
  /** The lines that are no section, setting or comment. */
  strayLines: number[];
}

/** As Windows reads it, and unlike the libraries: `;`, `#`, quotes and dots in a value are text. */
export function parseIni(text: string): Ini {
  const ini: Ini = { sections: [], strayLines: [] };
  for (const [index, written] of text.split('\n').entries()) {
    const [line, content] = [index + 1, written.trim()];
    const section = ini.sections.at(-1);
    const equals = content.indexOf('=');
    if (content === '' || content.startsWith(';')) continue;
    if (content.startsWith('[') && content.endsWith(']')) {
      ini.sections.push({ name: content.slice(1, -1).trim(), line, settings: new Map() });
    } else if (section && equals > 0) {
      const key = content.slice(0, equals).trim();
      const value = content.slice(equals + 1).trim();
      if (!settingOf(section, key)) section.settings.set(key.toLowerCase(), { key, value, line });
    } else ini.strayLines.push(line);
  }
  return ini;
}

export function sectionOf({ sections }: Ini, name: string): IniSection | undefined {
  return sections.find((section) => section.name.toLowerCase() === name.toLowerCase());
}

/** Such as `[File1]`, `[File2]` or `[Line 1]`, in the order of their numbers. */
export function numberedSections({ sections }: Ini, stem: string): IniSection[] {
  const numberOf = ({ name }: IniSection): number => Number(name.slice(stem.length));
  const pattern = new RegExp(`^${stem} ?\\d+$`, 'i');
  return sections
    .filter(({ name }) => pattern.test(name))
    .sort((a, b) => numberOf(a) - numberOf(b));
}

export function settingOf(section: IniSection | undefined, key: string): Setting | undefined {
  return section?.settings.get(key.toLowerCase());
}

export function valueOf(section: IniSection | undefined, key: string): string {
  return settingOf(section, key)?.value ?? '';
}
