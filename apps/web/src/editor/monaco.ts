import * as monaco from 'monaco-editor/editor/editor.api.js';
import './monaco-features';
import 'monaco-editor/languages/definitions/yaml/register.js';

export { monaco };

self.MonacoEnvironment = {
  getWorker: () => new Worker(new URL('./monaco-worker.ts', import.meta.url), { type: 'module' }),
};

const darkMode = matchMedia('(prefers-color-scheme: dark)');
darkMode.addEventListener('change', applyTheme);
applyTheme();

// Monaco measures a font once, and would keep the widths of the stand-in.
document.fonts.addEventListener('loadingdone', () => monaco.editor.remeasureFonts());

export function createEditor(
  host: HTMLElement,
  options: monaco.editor.IStandaloneEditorConstructionOptions,
): monaco.editor.IStandaloneCodeEditor {
  // The context menu is put beside the editor, where only this class gives it the theme's colours.
  host.classList.add('monaco-component');
  return monaco.editor.create(host, { ...editorLook(), ...options });
}

function editorLook(): monaco.editor.IStandaloneEditorConstructionOptions {
  return {
    automaticLayout: true,
    fontFamily: designToken('font-mono'),
    fontSize: 13,
    lineHeight: 20,
    // Room for the name on a cursor in the first line.
    padding: { top: 16, bottom: 16 },
    lineDecorationsWidth: 18,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    minimap: { enabled: false },
    // Dimmed, as it is on Linux, the last line's number has too little contrast.
    renderFinalNewline: 'on',
    stickyScroll: { enabled: false },
    guides: { indentation: false },
    folding: false,
    fixedOverflowWidgets: true,
    scrollBeyondLastLine: false,
  };
}

function designToken(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Monaco takes only six-digit colours, and the minifier shortens those that it can. */
function colour(name: string): string {
  return designToken(`color-${name}`).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
}

function applyTheme(): void {
  const tokens = {
    '': 'ink',
    keyword: 'code-mnemonic',
    'keyword.directive': 'code-directive',
    type: 'code-medium',
    number: 'code-number',
    string: 'code-text',
    label: 'code-text',
    'string.yaml': 'ink',
    comment: 'code-comment',
  };
  monaco.editor.defineTheme('studio', {
    base: darkMode.matches ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: colour(name) })),
    colors: {
      'editor.background': colour('surface'),
      'editor.foreground': colour('ink'),
      'editor.lineHighlightBackground': colour('panel'),
      'editorLineNumber.foreground': colour('code-comment'),
      'editorLineNumber.activeForeground': colour('ink'),
      'scrollbarSlider.background': `${colour('outline')}99`,
      'menu.background': colour('surface'),
      'menu.foreground': colour('ink'),
      'menu.border': colour('line'),
      'menu.separatorBackground': colour('line'),
      'menu.selectionBackground': colour('selected'),
      'menu.selectionForeground': colour('ink'),
      'editorError.foreground': colour('danger'),
      'editorWarning.foreground': colour('warning'),
    },
  });
  monaco.editor.setTheme('studio');
}
