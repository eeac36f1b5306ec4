import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { formatBytes, LIMITS } from '../../platform/limits.ts';
import { readUpTo } from '../../platform/outbound/body.ts';
import { callService } from '../../platform/outbound/service.ts';
import { MINUTE, SECOND } from '../../platform/time.ts';

export interface Branch {
  repository: string;
  branch: string;
}

/** The message is for the user. With `retryAfter`, which can be 0, the same call may work later. */
export class GitFailure extends Error {
  readonly retryAfter: number | undefined;

  constructor(message: string, retryAfter?: number) {
    super(message);
    this.retryAfter = retryAfter;
  }
}

export function blobIdOf(content: Uint8Array | string): string {
  return createHash('sha1')
    .update(`blob ${Buffer.byteLength(content)}\0`)
    .update(content)
    .digest('hex');
}

const escaped = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** One branch, through GitHub's REST API. @throws GitFailure from every method. */
export class GitHub {
  readonly #url: string;
  readonly #token: string;
  readonly #place: Branch;

  constructor(apiUrl: string, token: string, place: Branch) {
    this.#url = `${apiUrl}/repos/${place.repository}`;
    this.#token = token;
    this.#place = place;
  }

  /** The id of its newest commit. */
  async head(): Promise<string> {
    const { repository, branch } = this.#place;
    const response = await this.#call('GET', `git/ref/heads/${escaped(branch)}`, [404, 409]);
    if (response.status === 409) throw new GitFailure(`${repository} is empty. Make its first commit there.`);
    if (response.status === 404)
      throw new GitFailure(`GitHub finds no branch ${branch} in ${repository} for this token.`);
    return (await response.json<{ object: { sha: string } }>()).object.sha;
  }

  /** Only the raw media type gives a file of over 1 MB. */
  async read(commit: string, path: string): Promise<Uint8Array | undefined> {
    const response = await this.#call(
      'GET',
      `contents/${escaped(path)}?ref=${commit}`,
      [404],
      undefined,
      'application/vnd.github.raw+json',
    );
    // UTF-16 takes twice the room.
    const { bytes, isWhole } = await readUpTo(response.body, 2 * LIMITS.sdlBytes);
    if (response.status === 404) return undefined;
    if (/^\s*\[/.test(bytes.subarray(0, 20).toString()))
      throw new GitFailure(`${path} is a folder, or no file of SDL.`);
    if (!isWhole)
      throw new GitFailure(`${path} is over the limit of ${formatBytes(LIMITS.sdlBytes)} for a schema.`);
    return bytes;
  }

  /** The blob ids of the files in a folder at any depth, by their whole paths. */
  async list(commit: string, folder: string): Promise<Map<string, string>> {
    const response = await this.#call(
      'GET',
      `git/trees/${commit}:${encodeURIComponent(folder)}?recursive=1`,
      [404],
    );
    const { tree = [], truncated } = await response.json<{
      tree?: { path: string; type: string; sha: string }[];
      truncated?: boolean;
    }>();
    if (truncated)
      throw new GitFailure(`${folder} has more files than GitHub lists. Choose a folder of its own.`);
    return new Map(
      tree.filter(({ type }) => type === 'blob').map(({ path, sha }) => [`${folder}/${path}`, sha]),
    );
  }

  /** One commit on top of `parent`, where null deletes a file. It never forces, so it fails if the branch has moved. */
  async commit(parent: string, message: string, files: ReadonlyMap<string, string | null>): Promise<string> {
    const create = async (path: string, body: object): Promise<string> =>
      (await (await this.#call('POST', path, [], body)).json<{ sha: string }>()).sha;
    const base = await (await this.#call('GET', `git/commits/${parent}`)).json<{ tree: { sha: string } }>();
    const entries = Array.from(files, ([path, content]) => ({
      path,
      mode: '100644',
      type: 'blob',
      ...(content === null ? { sha: null } : { content }),
    }));
    const tree = await create('git/trees', { base_tree: base.tree.sha, tree: entries });
    const sha = await create('git/commits', { message, tree, parents: [parent] });
    await this.#call('PATCH', `git/refs/heads/${escaped(this.#place.branch)}`, [], { sha, force: false });
    return sha;
  }

  async #call(
    method: string,
    path: string,
    expected: number[] = [],
    body?: object,
    accept = 'application/vnd.github+json',
  ): Promise<Response> {
    const headers = {
      Accept: accept,
      Authorization: `Bearer ${this.#token}`,
      'X-GitHub-Api-Version': '2022-11-28',
      'Content-Type': 'application/json',
    };
    const response = await callService(`${this.#url}/${path}`, {
      method,
      headers,
      body: body && JSON.stringify(body),
    }).catch(() => {
      throw new GitFailure('GitHub could not be reached.', 0);
    });
    if (response.ok || expected.includes(response.status)) return response;
    throw await failureOf(response);
  }
}

async function failureOf(response: Response): Promise<GitFailure> {
  const { status, headers } = response;
  const { message = '' } = await response.json<{ message?: string }>().catch(() => ({ message: undefined }));
  const said = `GitHub answered ${status}${message && `: ${message.slice(0, 300)}`}`.replace(/\.?$/, '.');
  const isSpent = headers.get('x-ratelimit-remaining') === '0';
  if (
    status === 429 ||
    (status === 403 && (isSpent || headers.has('retry-after') || /rate limit/i.test(message)))
  ) {
    const untilReset = isSpent ? Number(headers.get('x-ratelimit-reset')) * SECOND - Date.now() : MINUTE;
    return new GitFailure(
      "GitHub's rate limit has been reached.",
      Math.max(0, Number(headers.get('retry-after')) * SECOND || untilReset || MINUTE),
    );
  }
  if (status === 401) return new GitFailure('GitHub does not accept the token. It may have expired.');
  if (status < 400)
    return new GitFailure('The repository has been renamed or moved. Link it under its new name.');
  // These two are how it says that someone else wrote first.
  const hasMoved = status === 409 || (status === 422 && /fast.forward/i.test(message));
  if (hasMoved || status >= 500) return new GitFailure(said, 0);
  return new GitFailure(
    status === 422 ? said : `${said} The token needs to read and write the repository's contents.`,
  );
}
