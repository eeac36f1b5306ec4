export interface ClientOptions {
  url: string;
  /** A function is called for each request, so it can give a fresh token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  fetch?: typeof fetch;
}

export interface RequestOptions {
  headers?: HeadersInit;
  signal?: AbortSignal;
}

export interface GraphQLProblem {
  message: string;
  path?: (string | number)[];
  extensions?: Record<string, unknown>;
}

interface Reply<Data> {
  data?: Data | null;
  errors?: GraphQLProblem[];
}

/** The server answered with errors. `data` has whatever it could still give. */
export class RequestError extends Error {
  override readonly name = 'RequestError';
  readonly status: number;
  readonly errors: GraphQLProblem[];
  readonly data: unknown;

  constructor(status: number, { errors = [], data }: Reply<unknown>) {
    super(errors.map(({ message }) => message).join('\n') || `The server answered ${status}, with no data.`);
    this.status = status;
    this.errors = errors;
    this.data = data;
  }
}

export class Transport {
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  async request<Data>(query: string, variables: unknown, options?: RequestOptions): Promise<Data> {
    const accept = 'application/graphql-response+json, application/json';
    const response = await this.#post(query, variables, accept, options);
    return dataOf<Data>(response.status, await response.text());
  }

  /** By server-sent events. Leaving the loop, or aborting the signal, ends the subscription. */
  async *subscribe<Data>(query: string, variables: unknown, options?: RequestOptions): AsyncGenerator<Data> {
    const response = await this.#post(query, variables, 'text/event-stream', options);
    if (!response.body || !response.headers.get('content-type')?.startsWith('text/event-stream')) {
      yield dataOf<Data>(response.status, await response.text());
      return;
    }
    for await (const data of eventsIn(response.body)) yield dataOf<Data>(response.status, data);
  }

  async #post(
    query: string,
    variables: unknown,
    accept: string,
    options: RequestOptions = {},
  ): Promise<Response> {
    const { url, headers: common, fetch: send = fetch } = this.#options;
    const headers = new Headers(typeof common === 'function' ? await common() : common);
    new Headers(options.headers).forEach((value, name) => {
      headers.set(name, value);
    });
    headers.set('accept', accept);
    headers.set('content-type', 'application/json');
    const body = JSON.stringify({ query, variables });
    return send(url, { method: 'POST', headers, body, signal: options.signal ?? null });
  }
}

function dataOf<Data>(status: number, text: string): Data {
  let reply: Reply<Data>;
  try {
    reply = JSON.parse(text) ?? {};
  } catch {
    reply = {};
  }
  if (reply.errors?.length || !reply.data) throw new RequestError(status, reply);
  return reply.data;
}

async function* eventsIn(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let pending = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const events = (pending + decoder.decode(chunk.value, { stream: true })).split(/\r?\n\r?\n/);
      pending = events.pop() ?? '';
      for (const event of events) {
        const lines = event.split(/\r?\n/).filter((line) => line.startsWith('data:'));
        const data = lines.map((line) => line.slice('data:'.length)).join('\n');
        if (data.trim()) yield data;
      }
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
