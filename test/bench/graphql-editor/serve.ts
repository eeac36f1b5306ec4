import { basename, extname } from 'node:path';
import { build } from 'esbuild';
import { listen } from '../../support/stand-ins/serve.ts';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '': 'text/html' };
const PAGE =
  '<!doctype html><link rel="stylesheet" href="/page.css"><body style="margin:0"><div style="display:flex;height:100vh"></div><script type="module" src="/page.js"></script>';

/** GraphQL Editor's own component around one schema, minified, from memory on loopback. */
export async function serveGraphqlEditor(sdl) {
  const bundle = (format, entryPoints) =>
    build({
      absWorkingDir: import.meta.dirname,
      entryPoints,
      format,
      bundle: true,
      minify: true,
      write: false,
      outdir: 'unwritten',
      loader: { '.ttf': 'dataurl' },
      define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis' },
      logLevel: 'error',
    });
  const results = await Promise.all([
    bundle('esm', { page: './page.js' }),
    bundle('iife', {
      'validation.worker': './node_modules/graphql-editor-worker/lib/worker/validation.worker.js',
      'editor.worker': './node_modules/monaco-editor/esm/vs/editor/editor.worker.js',
    }),
  ]);
  const built = results
    .flatMap(({ outputFiles }) => outputFiles)
    .map(({ path, contents }) => [`/${basename(path)}`, contents]);
  const files = new Map([['/', PAGE], ['/schema.graphql', sdl], ...built]);
  return listen(({ url }, response) =>
    response.setHeader('Content-Type', TYPES[extname(url)] ?? 'text/plain').end(files.get(url)),
  );
}
