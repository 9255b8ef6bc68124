import { chmod, readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import type { Rolldown } from 'vite';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { CONTENT_SECURITY_POLICY } from './src/cli/security-policy.ts';
import { patchedParser } from './src/source/pdf/parser-patch.ts';

/** The policy stands in the page, so that it also holds on a static host. The dev server needs inline scripts. */
const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

/** Building the worker takes most of the time, and is no cause for a warning. */
const checks = { bundlerTimings: false };

/** The bundled libraries' licences ask to travel with them. */
const license = { fileName: 'licences.md' };

/** Tests read a data file where it is installed. */
const dataInPlace: Plugin = {
  name: 'data-in-place',
  apply: 'serve',
  enforce: 'pre',
  load: (id, options) =>
    options?.ssr && id.endsWith('?url')
      ? `export default ${JSON.stringify(pathToFileURL(id.slice(0, -'?url'.length)))}`
      : null,
};

/** pdf.js's parser, with the additions that reading its text needs. */
const pdfParser = (): Plugin => ({
  name: 'pdf-parser',
  resolveId: { filter: { id: /^virtual:pdf-parser$/ }, handler: (id) => id },
  load: {
    filter: { id: /^virtual:pdf-parser$/ },
    handler: async () =>
      patchedParser(await readFile('node_modules/pdfjs-dist/legacy/build/pdf.worker.mjs', 'utf8')),
  },
});

/** pdf.js's data files have licences of their own. */
const DATA_LICENCES = [
  'cmaps/LICENSE',
  'standard_fonts/LICENSE_FOXIT',
  'wasm/LICENSE_JBIG2',
  'wasm/LICENSE_OPENJPEG',
  'wasm/LICENSE_PDFJS_JBIG2',
  'wasm/LICENSE_PDFJS_OPENJPEG',
];
const dataLicences: Plugin = {
  name: 'data-licences',
  async generateBundle() {
    const sections = DATA_LICENCES.map(
      async (path) => `## pdfjs-dist/${path}\n\n${await readFile(`node_modules/pdfjs-dist/${path}`, 'utf8')}`,
    );
    this.emitFile({
      type: 'asset',
      fileName: 'licences-of-data.md',
      source: (await Promise.all(sections)).join('\n'),
    });
  },
};

const app: ViteUserConfig = {
  base: './',
  plugins: [
    react(),
    tailwindcss(),
    securityPolicy,
    dataInPlace,
    dataLicences,
    pdfParser(),
    VitePWA({
      injectRegister: 'script-defer',
      manifest: false,
      workbox: {
        globPatterns: ['**/*'],
        // Text recognition is larger than all the rest, so it is kept from its first use on.
        globIgnores: ['assets/{tesseract-core,eng.traineddata}-*'],
        runtimeCaching: [
          {
            urlPattern: /\/assets\/(?:tesseract-core|eng\.traineddata)-/,
            handler: 'CacheFirst',
            options: { cacheName: 'text-recognition', expiration: { maxEntries: 2 } },
          },
        ],
        maximumFileSizeToCacheInBytes: 8_000_000,
        inlineWorkboxRuntime: true,
        clientsClaim: true,
      },
    }),
  ],
  // Tesseract's loader asks for these only in Node.
  worker: { format: 'es', plugins: () => [pdfParser()], rolldownOptions: { external: ['fs', 'crypto'] } },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    license,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks },
  },
  test: {
    include: ['{src,bench}/**/*.test.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
  },
};

/** A link that `npm install -g .` made must still run after the next build. */
const executable: Plugin = { name: 'executable', writeBundle: ({ dir }) => chmod(`${dir}/cli.js`, 0o755) };

/**
 * Each file costs Node time to load, so what the command needs for a plain list of quotes goes into few: one that
 * uses nothing of Node, since the library shares it, and one with the rest.
 */
function chunkAtStart(id: string, graph: Rolldown.ChunkingContext): string | null {
  const importers = new Set([id]);
  for (const one of importers)
    for (const next of graph.getModuleInfo(one)?.importers ?? []) importers.add(next);
  if (![...importers].some((one) => /src[\\/]cli[\\/]run\.ts$/.test(one))) return null;
  return /src[\\/]cli[\\/]|commander|package\.json$/.test(id) ? 'command' : 'engine';
}

/** The command and the library, with every dependency bundled in. */
const node: ViteUserConfig = {
  plugins: [executable, pdfParser()],
  publicDir: false,
  ssr: { noExternal: true },
  // Tesseract's loader reads this, though it is handed its WebAssembly.
  define: { __dirname: '""' },
  // Data files are read from the app's folder, so that the package holds each once.
  experimental: {
    renderBuiltUrl: (file) => ({ runtime: `new URL('../../app/${file}', import.meta.url).href` }),
  },
  build: {
    outDir: 'dist/node',
    target: 'node20',
    minify: true,
    license,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', thread: 'src/cli/thread.ts', index: 'src/index.ts' },
      output: {
        keepNames: true,
        codeSplitting: {
          groups: [{ name: chunkAtStart, debugName: 'start', includeDependenciesRecursively: false }],
        },
      },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({ logLevel: 'warn', ...(isSsrBuild ? node : app) }));
