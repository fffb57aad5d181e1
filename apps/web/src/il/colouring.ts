import { SPELLINGS } from '@pcd/compiler/instructions';
import type { languages } from 'monaco-editor/editor/editor.api.js';

const WORD = /[A-Za-z_\u00c0-\uffff.][\w\u00c0-\uffff.]*/;

export const IL_CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: ';' },
  wordPattern: new RegExp(`\\$?${WORD.source}|\\d\\w*`, 'g'),
};

export const IL_TOKENS: languages.IMonarchLanguage = {
  ignoreCase: true,
  mnemonics: [...SPELLINGS.keys()],
  declarations: 'EQU PEQU LEQU GEQU DEF LDEF GDEF PUBL EXTN DOC MACRO ENDM EXITM DBX EDBX'.split(
    ' ',
  ),
  types: 'I O F R T C K X DB TEXT RAM FLOAT IEEE STR SEMA H L P N Z E Q B W D'.split(' '),
  tokenizer: {
    root: [
      [/;.*/, 'comment'],
      [/\$SKIP\b/, 'keyword.directive', '@skipped'],
      [/"[^"]*"?|'[^']*'?/, 'string'],
      [/\$\w+/, 'keyword.directive'],
      [new RegExp(`^\\s*${WORD.source}:(?!=)`), 'label'],
      [/T#[\w.]+|\d[\w.]*/, 'number'],
      [
        WORD,
        {
          cases: {
            '@mnemonics': 'keyword',
            '@declarations': 'keyword.directive',
            '@types': 'type',
            '@default': 'identifier',
          },
        },
      ],
    ],
    skipped: [
      [/^\s*\$ENDSKIP\b/, 'keyword.directive', '@pop'],
      [/.+/, 'comment'],
    ],
  },
};
