import { DrizzleQueryError } from 'drizzle-orm';

type Fields = Record<string, string | number | boolean | undefined>;

/** Writes one JSON object a line. Pass it ids and counts, never headers, bodies or query strings. */
export class Logger {
  readonly requestId: string = crypto.randomUUID();

  info(message: string, fields: Fields = {}): void {
    console.log(this.#line('info', message, fields));
  }

  error(message: string, error: unknown, fields: Fields = {}): void {
    console.error(this.#line('error', message, { ...fields, error: describe(error) }));
  }

  #line(level: string, message: string, fields: object): string {
    return JSON.stringify({ time: new Date(), level, message, requestId: this.requestId, ...fields });
  }
}

function describe(error: unknown): object {
  // Drizzle puts the bound values, password hashes among them, in its message and its stack.
  if (error instanceof DrizzleQueryError) return { query: error.query, ...describe(error.cause) };
  if (!(error instanceof Error)) return { message: String(error) };
  return { name: error.name, message: error.message, stack: error.stack };
}
