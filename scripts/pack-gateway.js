import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundleOptions } from './bundle.js';
import { ROOT } from './shell.js';

const EXTRAS = 'apps/gateway-agent/install';
/** These have native parts, so npm fetches the ones for the site's computer. */
const NATIVE = ['serialport', 'usb'];

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** Makes the gateway's own npm package, which the server offers for download. */
export async function packGateway() {
  const { build } = await import('esbuild');
  const { createTar } = await import('nanotar');
  const { outputFiles, metafile } = await build({
    ...bundleOptions,
    entryPoints: [bundleOptions.entryPoints['pcd-gateway']],
    splitting: false,
    // `ws` does without its two native helpers.
    external: [...NATIVE, 'bufferutil', 'utf-8-validate'],
    banner: { js: `#!/usr/bin/env node\n${bundleOptions.banner.js}` },
    write: false,
    metafile: true,
  });

  const files = {
    'package.json': JSON.stringify(manifest(), null, 2),
    'pcd-gateway.js': outputFiles[0].text,
    LICENSE: [read('LICENSE'), ...bundledLicences(metafile)].join('\n'),
    ...Object.fromEntries(
      readdirSync(join(ROOT, EXTRAS)).map((name) => [name, read(EXTRAS, name)]),
    ),
  };
  const entries = Object.entries(files).map(([name, data]) => ({
    name: `package/${name}`,
    data,
    attrs: { mode: name.endsWith('.js') ? '755' : '644' },
  }));
  writeFileSync(join(ROOT, 'dist', 'pcd-gateway.tgz'), gzipSync(createTar(entries)));
}

function manifest() {
  const { version, license, engines, dependencies } = JSON.parse(read('package.json'));
  return {
    name: 'pcd-gateway',
    description: "Connects a site's Saia PCD controllers to a PCD Studio server",
    ...{ version, license, engines, type: 'module', bin: { 'pcd-gateway': 'pcd-gateway.js' } },
    optionalDependencies: Object.fromEntries(NATIVE.map((name) => [name, dependencies[name]])),
  };
}

function bundledLicences({ outputs }) {
  const paths = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `---- ${folder.split('node_modules/').at(-1)}\n\n${read(folder, name)}`),
  );
}
