import { AwsClient } from 'aws4fetch';
import { AppError } from './errors.ts';
import { callService } from './outbound/service.ts';
import type { Scope } from './scope.ts';
import { SECOND } from './time.ts';

/** Where wrangler's S3 endpoint is, on the local server itself. */
const LOCAL_BUCKET_PATH = '/cdn-cgi/local/r2/s3/';

interface Grant {
  method: 'GET' | 'PUT';
  lifetime: number;
  /** The request must have exactly these. */
  headers?: Record<string, string>;
  from?: Date;
}

type Site = Pick<Scope, 'config' | 'visitor'>;

/** As a client must address it. A local server has several names, and a page may use only its own. */
export function bucketUrlFor({ config: { bucket, local }, visitor }: Site): URL | undefined {
  const url = bucket && new URL(bucket.url);
  return local && visitor.site && url?.pathname.startsWith(LOCAL_BUCKET_PATH)
    ? new URL(url.pathname, visitor.site)
    : url;
}

/** An S3-compatible bucket. Keys must need no escaping. */
export class Bucket {
  readonly #scope: Scope;
  readonly #url: string;
  readonly #client: AwsClient;

  constructor(scope: Scope) {
    const { bucket } = scope.config;
    if (!bucket)
      throw new AppError(
        'UNAVAILABLE',
        'No file store is set up here. The operator must set S3_BUCKET_URL and its keys.',
        { reason: 'NO_BUCKET' },
      );
    const { url, ...credentials } = bucket;
    this.#scope = scope;
    this.#url = url;
    this.#client = new AwsClient({ ...credentials, service: 's3' });
  }

  /** A URL that allows one kind of request on one object, to whoever has it. */
  async presign(key: string, { method, lifetime, headers, from = new Date() }: Grant): Promise<string> {
    const url = `${bucketUrlFor(this.#scope)?.href.replace(/\/$/, '')}/${key}?X-Amz-Expires=${lifetime / SECOND}`;
    const datetime = from.toISOString().replace(/[:-]|\.\d+/g, '');
    // Without allHeaders, the type and the length would go unsigned.
    return (
      await this.#client.sign(url, { method, headers, aws: { signQuery: true, allHeaders: true, datetime } })
    ).url;
  }

  /** Undefined if there is no such object. */
  async sizeOf(key: string): Promise<number | undefined> {
    const response = await this.#send('HEAD', key);
    return response && Number(response.headers.get('Content-Length'));
  }

  /** All of it, or its first bytes. */
  async read(key: string, length?: number): Promise<Uint8Array | undefined> {
    const response = await this.#send('GET', key, length ? { Range: `bytes=0-${length - 1}` } : {});
    return response?.arrayBuffer().then(
      (content) => new Uint8Array(content),
      (error) => Promise.reject(this.#failure('GET', error)),
    );
  }

  async write(key: string, body: Uint8Array, headers: Record<string, string> = {}): Promise<void> {
    await this.#send('PUT', key, headers, body as Uint8Array<ArrayBuffer>);
  }

  async delete(key: string): Promise<void> {
    await this.#send('DELETE', key);
  }

  async #send(
    method: string,
    key: string,
    more: Record<string, string> = {},
    body?: Uint8Array<ArrayBuffer>,
  ): Promise<Response | undefined> {
    const { url, headers } = await this.#client.sign(`${this.#url}/${key}`, {
      method,
      headers: body && more,
    });
    // Compressed on the way, an object would have another length.
    const all = { ...Object.fromEntries(headers), 'Accept-Encoding': 'identity', ...(!body && more) };
    const response = await callService(url, { method, headers: all, body }).catch((error: Error) => error);
    if (response instanceof Response && response.ok) return response;
    if (!(response instanceof Response)) throw this.#failure(method, response);
    const explanation = await response.text().catch(String);
    if (response.status === 404 && method !== 'PUT') return undefined;
    throw this.#failure(method, `${response.status} ${explanation}`);
  }

  #failure(method: string, cause: unknown): AppError {
    this.#scope.logger.error('The bucket failed', cause, { method });
    return new AppError('UNAVAILABLE', 'The file store cannot be reached. Try again in a moment.');
  }
}
