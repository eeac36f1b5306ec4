// Lookups use Cloudflare's API and not wrangler's commands, because only its error codes tell "missing" from "failed".

const API = process.env.CLOUDFLARE_API_BASE_URL || 'https://api.cloudflare.com/client/v4';
const TIMEOUT_MS = 60_000;

type Authorization = Record<string, string>;

interface Envelope<Result> {
  success?: boolean;
  result: Result;
  errors?: { code: number; message: string }[];
}

export class ApiError extends Error {
  readonly codes: number[];

  constructor(message: string, codes: number[]) {
    super(message);
    this.codes = codes;
  }
}

export class Account {
  readonly id: string;
  readonly #authorization: Authorization;

  constructor(id: string, authorization: Authorization) {
    this.id = id;
    this.#authorization = authorization;
  }

  /** The one that is named, or else the only one that the credentials can use. */
  static async open(authorization: Authorization, id: string | undefined): Promise<Account> {
    if (id) return new Account(id, authorization);
    const accounts = await request<{ id: string; name: string }[]>(authorization, 'GET', '/accounts');
    if (accounts.length === 1 && accounts[0]) return new Account(accounts[0].id, authorization);
    const choices = accounts.map(({ id, name }) => `${id} (${name})`).join(', ') || 'none';
    throw new Error(`Set CLOUDFLARE_ACCOUNT_ID. These credentials can list: ${choices}.`);
  }

  call<Result>(method: 'GET' | 'POST' | 'PUT', path: string, body?: object): Promise<Result> {
    return request(this.#authorization, method, `/accounts/${this.id}/${path}`, body);
  }

  /** Gives nothing only when Cloudflare answers with one of the codes that mean that it does not exist. */
  async find<Result>(path: string, ...missingCodes: number[]): Promise<Result | undefined> {
    try {
      return await this.call<Result>('GET', path);
    } catch (error) {
      if (error instanceof ApiError && error.codes.some((code) => missingCodes.includes(code)))
        return undefined;
      throw error;
    }
  }
}

async function request<Result>(
  authorization: Authorization,
  method: string,
  path: string,
  body?: object,
): Promise<Result> {
  const response = await fetch(`${API}${path}`, {
    method,
    headers: { ...authorization, 'Content-Type': 'application/json' },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(({ cause, name }) => {
    // Not its message, which quotes a header that is malformed.
    throw new Error(`Cloudflare could not be reached for ${method} ${path}: ${cause?.message || name}`);
  });
  const answer = (await response.json().catch(() => null)) as Envelope<Result> | null;
  if (response.ok && answer?.success) return answer.result;
  const errors = answer?.errors ?? [];
  const reasons =
    errors.map(({ code, message }) => `${message} (code ${code})`).join('; ') || 'it gave no reason';
  throw new ApiError(
    `Cloudflare answered ${response.status} to ${method} ${path}: ${reasons}`,
    errors.map(({ code }) => code),
  );
}
