import { CannotRun, unreachable } from '../exit.ts';

const TIMEOUT_MS = 120_000;

/** The server's own refusal. `facts` has its `code`, and whatever else it said. */
export class Refusal extends CannotRun {
  readonly facts: Record<string, unknown>;

  constructor(message: string, facts: Record<string, unknown>) {
    super(message);
    this.facts = facts;
  }
}

export function isRefusal(error: unknown, code: string): error is Refusal {
  return error instanceof Refusal && error.facts.code === code;
}

/** Passwords and tokens go to it, so plain HTTP is only for this machine. */
export function serverOrigin(address: string): string {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new CannotRun(`${address} is not a URL such as https://schemaloom.example.com.`);
  }
  const { protocol, hostname, origin } = new URL(address);
  if (protocol === 'http:' && !/^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname)) {
    throw new CannotRun(`${origin} is not on this machine, so it must use https.`);
  }
  return origin;
}

interface Sending {
  /** JSON, unless it is a form or bytes. With none, the method is GET. */
  body?: object;
  method?: string;
  token?: string;
  timeoutMs?: number;
}

/** @throws Refusal for an error of either kind, REST or GraphQL. */
export async function send(
  origin: string,
  path: string,
  { body, method, token, timeoutMs = TIMEOUT_MS }: Sending,
): Promise<Response> {
  if (token && !/^[!-~]+$/.test(token))
    throw new CannotRun('The token has spaces or other characters that no token has.');
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
  const response = await fetch(origin + path, {
    method: method ?? (body ? 'POST' : 'GET'),
    headers: {
      ...(isJson && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    body: isJson ? JSON.stringify(body) : (body as FormData | Blob | undefined),
    redirect: 'manual',
    signal: AbortSignal.timeout(timeoutMs),
  }).catch((error) => {
    throw unreachable(origin, error);
  });
  return response.ok ? response : replyOf<never>(response);
}

export async function replyOf<Reply>(response: Response): Promise<Reply> {
  const reply = (await response.json().catch(() => null)) as {
    message?: string;
    code?: string;
    errors?: { message: string; extensions?: object }[];
  } | null;
  const [error] = reply?.errors ?? [];
  if (error) throw new Refusal(error.message, { ...error.extensions });
  if (reply?.code && reply.message && !response.ok) throw new Refusal(reply.message, reply);
  if (reply && response.ok) return reply as Reply;
  throw new CannotRun(
    `${new URL(response.url).origin} answered with status ${response.status}, and not as a Schemaloom server does.`,
  );
}

export async function post<Reply>(
  origin: string,
  path: string,
  body: object,
  token?: string,
): Promise<Reply> {
  return replyOf(await send(origin, path, { body, token }));
}
