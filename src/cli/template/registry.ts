import { checksumOf } from '../../engine/template/archive.ts';
import type { Form } from '../../engine/template/form/form.ts';
import type { Manifest } from '../../engine/template/format/manifest.ts';
import type { Stability } from '../../engine/template/versions.ts';
import { CannotRun, unreachable } from '../exit.ts';
import { replyOf, send } from '../remote/http.ts';
import { withToken } from '../remote/session.ts';

export interface Release {
  version: string;
  stability: Stability;
  deprecation: string | null;
  checksum: string;
  publishedAt: string;
}

export interface Listed extends Release {
  name: string;
  description: string;
  category: string;
  downloads: number;
  stars: number;
}

export interface Described extends Listed {
  latest: string;
  versions: Release[];
  manifest: Manifest;
  form: Form;
}

type Query = Record<string, string | null | undefined>;

/** A server's templates. */
export class Registry {
  readonly origin: string;

  constructor(origin: string) {
    this.origin = origin;
  }

  async call<Reply>(path: string, sending: Parameters<typeof send>[2] = {}): Promise<Reply> {
    return replyOf(await this.#send(path, sending));
  }

  describe(name: string, version?: string): Promise<Described> {
    return this.call(pathOf(`/${encodeURIComponent(name)}`, { version }));
  }

  async search(filter: Query): Promise<Listed[]> {
    const found: Listed[] = [];
    let after: string | null = null;
    do {
      const page: { templates: Listed[]; nextCursor: string | null } = await this.call(
        pathOf('', { ...filter, first: '100', after }),
      );
      found.push(...page.templates);
      after = page.nextCursor;
    } while (after);
    return found;
  }

  async download({ name, version, checksum }: Listed): Promise<Uint8Array> {
    const response = await this.#send(pathOf(`/${encodeURIComponent(name)}/download`, { version }), {});
    const archive = new Uint8Array(
      await response.arrayBuffer().catch((error) => {
        throw unreachable(this.origin, error);
      }),
    );
    if ((await checksumOf(archive)) !== checksum)
      throw new CannotRun(`The archive of ${name} ${version} does not match its checksum.`);
    return archive;
  }

  #send(path: string, sending: Parameters<typeof send>[2]): Promise<Response> {
    return withToken(this.origin, (token) =>
      send(this.origin, `/api/v1/templates${path}`, { ...sending, token }),
    );
  }
}

function pathOf(path: string, query: Query): string {
  return `${path}?${new URLSearchParams(Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1])))}`;
}

/** `name` or `name@version`. */
export function splitName(text: string): { name: string; version?: string } | undefined {
  const [, name, version] = /^([a-z][a-z0-9-]*)(?:@(.+))?$/.exec(text) ?? [];
  return name ? { name, version } : undefined;
}
