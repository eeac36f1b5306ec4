import { convertV4MiniflareOptions, Miniflare } from 'miniflare';

/** Wrangler's own S3 endpoint, which checks signatures. */
export async function startBucket() {
  const s3Credentials = { accessKeyId: 'tests', secretAccessKey: 'a-bucket-key-for-the-tests-only' };
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      cf: false,
      host: '127.0.0.1',
      modules: true,
      script: 'export default {}',
      r2Buckets: { BUCKET: { id: 'tests', s3Credentials } },
    }),
  );
  const settings = {
    S3_BUCKET_URL: `${(await runtime.ready).origin}/cdn-cgi/local/r2/s3/tests`,
    S3_ACCESS_KEY_ID: s3Credentials.accessKeyId,
    S3_SECRET_ACCESS_KEY: s3Credentials.secretAccessKey,
  };
  return { settings, stop: () => runtime.dispose() };
}
