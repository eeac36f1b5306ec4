import { fetchWithBookmark } from './bookmark.ts';

export interface ErrorFacts {
  code: string;
  reason?: string;
  details?: { field: string; message: string }[];
  [fact: string]: unknown;
}

/** A refusal by the server, or the lack of an answer, whose code is OFFLINE. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly facts: ErrorFacts;

  constructor(message: string, facts: ErrorFacts) {
    super(message);
    this.facts = facts;
  }
}

/** Whether an error has this code or this reason. */
export function isRefusal(error: unknown, codeOrReason: string): error is ApiError {
  return error instanceof ApiError && [error.facts.code, error.facts.reason].includes(codeOrReason);
}

/** `line` is a method and a path, such as `POST /graphql`. @throws ApiError for the errors of REST and of GraphQL. */
export async function send<Answer>(line: string, body?: object, token?: string): Promise<Answer> {
  return readAnswer(await reach(line, body, token));
}

/** As `send`, for a route that answers with a file. */
export async function sendForFile(line: string, body?: object, token?: string): Promise<Blob> {
  const response = await reach(line, body, token);
  return response.ok ? response.blob() : readAnswer(response);
}

function reach(line: string, body?: object, token?: string): Promise<Response> {
  const [method, path = ''] = line.split(' ');
  return fetchWithBookmark(path, {
    method,
    headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
    body: method === 'GET' ? undefined : JSON.stringify(body ?? {}),
  }).catch(() => {
    throw new ApiError('The server cannot be reached. Check your connection, and try again.', {
      code: 'OFFLINE',
    });
  });
}

async function readAnswer<Answer>(response: Response): Promise<Answer> {
  const answer = await response.json().catch(() => {
    throw new ApiError(`The server's answer could not be read (status ${response.status}).`, {
      code: 'UNAVAILABLE',
    });
  });
  const [error] = answer.errors ?? [];
  if (error) throw new ApiError(error.message, { code: 'INTERNAL_ERROR', ...error.extensions });
  if (!response.ok) throw new ApiError(answer.message, answer);
  return answer;
}

export function socketUrl(path: string): string {
  return location.origin.replace(/^http/, 'ws') + path;
}
