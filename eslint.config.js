import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each part may import from the others. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  'packages/model': [],
  'packages/compiler': ['model', 'model/(fupla|graftec)'],
  'packages/diagram': ['model', 'model/(fupla|graftec)', 'compiler/(fupla|graftec)'],
  'packages/history': ['model', 'model/(documents|fupla|graftec)', 'compiler/fupla'],
  'packages/runtime': ['model', 'compiler/image', 'compiler/instructions'],
  'packages/pg5': [
    'model',
    'model/(backup|folder|fupla|zip)',
    'compiler',
    'compiler/(fupla|image|instructions|syntax)',
    'diagram',
    'runtime/test-files',
  ],
  'packages/sbus': [],
  'packages/link': ['model'],
  'apps/api': [
    'model',
    'model/.*',
    'compiler',
    'compiler/.*',
    'history',
    'runtime',
    'runtime/.*',
    'pg5/export',
    'link',
    'sbus',
  ],
  'apps/web': [
    'model',
    'model/(backup|documents|fupla|graftec|zip)',
    'diagram',
    'diagram/graftec',
    'history',
    'compiler',
    'compiler/.*',
    'runtime/test-files',
    'link',
    'link/timing',
    'pg5',
    'pg5/.*',
    'sbus',
    'gateway-agent/portable',
    'api/router',
  ],
  'apps/gateway-agent': ['sbus', 'runtime', 'link', 'model', 'model/(disk|folder|process-lock)'],
  'apps/cli': ['(?!web).*'],
};

const TESTS = ['**/*.test.ts', '**/test/**', 'e2e/**'];

const DISK_ADAPTER = 'packages/model/src/folder/{disk,process-lock}.ts';

/** The cores of the packages also run in a worker and in the browser. */
const HOST_MODULES = {
  regex: '^(node:|react|next|pg$|ws$|@prisma/)',
  message: 'A package knows nothing of its host: have the caller plug this in.',
};

const ROUTER_TYPE_ONLY = {
  regex: '^@pcd/api/router$',
  allowTypeImports: true,
  message: 'Only the type of the router may be imported.',
};

/** The part of the agent that also makes a browser a gateway. */
const PORTABLE_AGENT = {
  files: [
    'apps/gateway-agent/src/{portable,agent,log}.ts',
    'apps/gateway-agent/src/{controllers,site}/*',
    'apps/gateway-agent/src/link/conversation.ts',
    'apps/gateway-agent/src/logging/upload.ts',
  ],
  ignores: [...TESTS, '**/site/settings-file.ts'],
  rules: {
    'no-restricted-globals': ['error', 'Buffer', 'process', 'setImmediate'],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: String.raw`^(node:|ws$|@pcd/model/)|^\.\.?/(commands|disk|lines|overrides|udp|virtual)/|/logging/(?!upload$)|/(connection|pairing|proxy|settings-file|start-agent|stay-connected)$`,
            allowTypeImports: true,
            message: 'This also runs in a browser: have `start-agent.ts` plug that in.',
          },
        ],
      },
    ],
  },
};

function importRules([folder, allowed]) {
  const patterns = [
    {
      regex: `^@pcd/(?!(${allowed.join('|')})$)`,
      message: `${folder} may not import this part: see docs/architecture.md.`,
    },
    {
      regex: `^(\\.\\./)+((packages|apps)/)?[\\w-]+/src/`,
      message: 'Import another part by its @pcd/ name.',
    },
    ROUTER_TYPE_ONLY,
    ...(folder.startsWith('packages/') ? [HOST_MODULES] : []),
  ];
  return {
    files: [`${folder}/src/**`],
    ignores: [...TESTS, DISK_ADAPTER],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores([
    '**/{dist,.next,.data,.cache,generated,test-results,playwright-report}/',
    '**/next-env.d.ts',
  ]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['packages/*/src/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'A package is told the time by its caller.' },
      ],
    },
  },
  { files: ['apps/web/src/**'], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(MAY_IMPORT).map(importRules),
  PORTABLE_AGENT,
);
