import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { isSetting } from '../../platform/config/variables.ts';
import { type DataFolder, LOCAL_RESOURCES } from './data-folder.ts';
import type { Recipe } from './recipe.ts';

const MODULE_TYPES: Record<string, 'CompiledWasm' | 'Text'> = { '.wasm': 'CompiledWasm', '.graphql': 'Text' };

const BUCKET = 'schemaloom';

/** The bundle that would be deployed, on workerd, with the bindings of wrangler.toml. */
export function createRuntime(
  dist: string,
  { worker }: Recipe,
  port: number,
  { secrets: { BUCKET_KEY, ...secrets }, statePath }: DataFolder,
): Miniflare {
  const bundle = join(dist, 'worker');
  const attachments = readdirSync(bundle).flatMap((name) => {
    const type = MODULE_TYPES[extname(name)];
    return type ? { type, path: `${bundle}/${name}` } : [];
  });
  const settings = Object.entries(process.env).filter(([name]) => isSetting(name));
  const s3Credentials = { accessKeyId: 'local', secretAccessKey: BUCKET_KEY };
  const localBucket = {
    S3_BUCKET_URL: `http://127.0.0.1:${port}/cdn-cgi/local/r2/s3/${BUCKET}`,
    S3_ACCESS_KEY_ID: s3Credentials.accessKeyId,
    S3_SECRET_ACCESS_KEY: s3Credentials.secretAccessKey,
  };

  return new Miniflare(
    convertV4MiniflareOptions({
      ...worker,
      ...LOCAL_RESOURCES,
      assets: { ...worker.assets, directory: join(dist, 'web') },
      // The Worker never uses this binding. It makes Miniflare serve the bucket over S3.
      r2Buckets: { LOCAL_BUCKET: { id: BUCKET, s3Credentials } },
      name: 'schemaloom',
      modulesRoot: bundle,
      modules: [{ type: 'ESModule', path: `${bundle}/index.js` }, ...attachments],
      bindings: {
        ...(worker.bindings as object),
        ...(!process.env.S3_BUCKET_URL && localBucket),
        ...Object.fromEntries(settings),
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
