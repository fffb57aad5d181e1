import { FBOXES } from '@pcd/compiler/fupla';
import type { Outcome } from '../outcome';

export function fboxes(): Promise<Outcome> {
  const json = FBOXES.map(({ id, family, name, summary }) => ({ id, family, name, summary }));
  const width = Math.max(...json.map(({ id }) => id.length));
  const lines = json.flatMap(({ id, family, name }, index) => [
    ...(family === json[index - 1]?.family ? [] : ['', family]),
    `  ${id.padEnd(width)}  ${name}`,
  ]);
  return Promise.resolve({ ok: true, text: lines.slice(1).join('\n'), json });
}
