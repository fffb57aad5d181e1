import { fileURLToPath } from 'node:url';

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  allowedDevOrigins: ['127.0.0.1'],
  devIndicators: false,
  images: { unoptimized: true },
  // `npm run typecheck` does this, so that a first start need not.
  typescript: { ignoreBuildErrors: true },
  // Joined into one function, Monaco's modules take the browser twice as long to compile.
  experimental: { turbopackScopeHoisting: false },
  turbopack: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    // y-monaco imports a path that Monaco no longer exports.
    resolveAlias: {
      'monaco-editor/esm/vs/editor/editor.api.js': 'monaco-editor/editor/editor.api.js',
    },
  },
};
