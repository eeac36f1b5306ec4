import { join } from 'node:path';
import { build } from 'esbuild';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';

/** Bundles a Worker and runs it on the workerd that `npm start` uses, with its state on disk as ours is. */
export async function startPeer(folder, entry, resources) {
  const path = join(folder, 'peer.js');
  await build({
    entryPoints: [entry],
    outfile: path,
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker'],
    external: ['node:*', 'cloudflare:*'],
  });
  return new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      modulesRoot: folder,
      modules: [{ type: 'ESModule', path }],
      compatibilityDate: '2026-08-15',
      compatibilityFlags: ['nodejs_compat'],
      resourcePersistencePath: join(folder, 'peer'),
      ...resources,
    }),
  );
}
