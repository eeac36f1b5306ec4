import { readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { unstable_getMiniflareWorkerOptions as readWranglerConfig } from 'wrangler';
import { fromRoot } from '../paths.ts';
import { type DataFolder, LOCAL_RESOURCES } from './data-folder.ts';

const MODULE_TYPES: Record<string, 'CompiledWasm' | 'Text'> = { '.wasm': 'CompiledWasm', '.graphql': 'Text' };

/** The bundle that would be deployed, on workerd, with the bindings of wrangler.toml. */
export function createRuntime(port: number, { secrets, statePath }: DataFolder): Miniflare {
  const { modulesRules: _, ...worker } = readWranglerConfig(fromRoot('wrangler.toml')).workerOptions;
  const bundle = fromRoot('dist/worker');
  const attachments = readdirSync(bundle).flatMap((name) => {
    const type = MODULE_TYPES[extname(name)];
    return type ? { type, path: `${bundle}/${name}` } : [];
  });
  const { CORS_ORIGINS } = process.env;

  return new Miniflare(
    convertV4MiniflareOptions({
      ...worker,
      ...LOCAL_RESOURCES,
      name: 'schemaloom',
      modulesRoot: bundle,
      modules: [{ type: 'ESModule', path: `${bundle}/index.js` }, ...attachments],
      bindings: {
        ...(worker.bindings as object),
        ...(CORS_ORIGINS && { CORS_ORIGINS }),
        ...secrets,
        SCHEMALOOM_MODE: 'local',
      },
      host: '127.0.0.1',
      port,
      // Otherwise Miniflare downloads its `request.cf` from Cloudflare.
      cf: false,
      resourcePersistencePath: statePath,
      handleStructuredLogs: ({ message }) => console.log(message),
    }),
  );
}
