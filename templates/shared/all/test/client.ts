import { Auth } from '../src/auth.js';
import type { Env } from '../src/context.js';
import { users } from '../src/db/tables.js';
import app from '../src/index.js';
import { newId } from '../src/lib/rows.js';
import { codeOf, env, type Reply, store } from './support.js';

export interface Entity {
  id: string;
  [field: string]: unknown;
}

/** Calls the API as one user, or as nobody. */
export class Client {
  constructor(
    readonly token = '',
    readonly id = '',
    private readonly bindings: Env = env,
  ) {}

  async send(query: string, variables = {}): Promise<Reply> {
    return (await this.post(query, variables, 'application/json')).json();
  }

  /** The value of the first field of an operation that must succeed. */
  async run<Value = Entity>(query: string, variables = {}): Promise<Value> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(`${query}\n${JSON.stringify(errors)}`);
    return Object.values(data ?? {})[0] as Value;
  }

  /** The code of an operation's first error, or OK. */
  async outcome(query: string, variables = {}): Promise<string | undefined> {
    const reply = await this.send(query, variables);
    return reply.errors ? codeOf(reply) : 'OK';
  }

  /** The same user, but `rival` runs between what their next mutation reads and what it writes. */
  overtakenBy(rival: () => Promise<unknown>): Client {
    const DB = {
      prepare: (query: string) => env.DB.prepare(query),
      batch: (statements: D1PreparedStatement[]) => rival().then(() => env.DB.batch(statements)),
    };
    return new Client(this.token, this.id, { ...env, DB: DB as D1Database });
  }

  /** `next` gives an event's value or its error's code, and then ENDED once the server has closed the stream. */
  async subscribe(query: string, variables = {}) {
    const { body } = await this.post(query, variables, 'text/event-stream');
    const reader = (body as ReadableStream).pipeThrough(new TextDecoderStream()).getReader();
    // The server sends a comment as soon as it is listening.
    let unread = (await reader.read()).value ?? '';

    async function next(): Promise<unknown> {
      const event = /^data: (\{.*)\n/m.exec(unread);
      if (event) {
        unread = unread.slice(event.index + event[0].length);
        const reply: Reply = JSON.parse(event[1] as string);
        return reply.errors ? codeOf(reply) : Object.values(reply.data ?? {})[0];
      }
      const { done, value } = await reader.read();
      if (done) return 'ENDED';
      unread += value;
      return next();
    }
    return { next, [Symbol.asyncDispose]: () => reader.cancel() };
  }

  private async post(query: string, variables: object, accept: string): Promise<Response> {
    const headers = { accept, 'content-type': 'application/json', authorization: `Bearer ${this.token}` };
    return app.request(
      '/graphql',
      { method: 'POST', headers, body: JSON.stringify({ query, variables }) },
      this.bindings,
    );
  }
}

export const visitor = new Client();

/** A user who is signed in. They have no password, since hashing one is slow. */
export async function signedIn(name: string, more: Partial<typeof users.$inferInsert> = {}): Promise<Client> {
  const id = newId();
  await store.db.insert(users).values({ id, name, email: `${name}@example.com`, ...more });
  return new Client(await new Auth(store, env.JWT_SECRET, null).signIn(await store.require(users, id)), id);
}
