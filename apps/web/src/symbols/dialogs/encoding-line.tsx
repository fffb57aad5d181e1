import { type CodePage, type Encoding, READABLE_CODE_PAGES } from '@pcd/model';
import type { ReactNode } from 'react';
import { INPUT_LOOK } from '../../ui/form';

const REGIONS: Record<CodePage, string> = {
  1250: 'Central European',
  1251: 'Cyrillic',
  1252: 'Western European',
  1253: 'Greek',
  1254: 'Turkish',
  1255: 'Hebrew',
  1256: 'Arabic',
  1257: 'Baltic',
  1258: 'Vietnamese',
  874: 'Thai',
  932: 'Japanese',
  936: 'Simplified Chinese',
  949: 'Korean',
  950: 'Traditional Chinese',
};

interface Props {
  encoding: Encoding;
  onChoose(codePage: CodePage): void;
}

/** Unicode is recognised. A code page is a guess, which only a reader of the text can confirm. */
export function EncodingLine({ encoding, onChoose }: Props): ReactNode {
  if (typeof encoding === 'string') return <p className="text-muted">Read as {encoding}.</p>;
  return (
    <div className="flex flex-wrap items-center gap-2">
      <label className="flex items-center gap-2">
        Read as
        <select
          className={`h-7 ${INPUT_LOOK}`}
          value={encoding}
          onChange={({ target }) => onChoose(Number(target.value) as CodePage)}
        >
          {READABLE_CODE_PAGES.map((page) => (
            <option key={page} value={page}>
              {REGIONS[page]} (code page {page})
            </option>
          ))}
        </select>
      </label>
      <span className="text-muted">If letters look wrong, choose another.</span>
    </div>
  );
}
