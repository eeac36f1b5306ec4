import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { invalidField } from '../../platform/errors.ts';

/** Yoga lets JSON.parse's error escape for the parameters of a URL or a form, and it would count as our fault. */
export const nameBadParameters: Plugin = {
  onRequestParse({ requestParser, setRequestParser }) {
    if (!requestParser) return;
    setRequestParser(async (request) => {
      try {
        return await requestParser(request);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        const extensions = { code: 'BAD_REQUEST' };
        throw new GraphQLError('The variables and extensions parameters must be JSON.', { extensions });
      }
    });
  },
};

/** Yoga would find out only after the subscription had started, and leave it running. */
export function requireEventStream({ headers }: Request): void {
  if (/text\/event-stream|\*\/\*/.test(headers.get('Accept') || '*/*')) return;
  throw invalidField('Accept', 'must be text/event-stream for a subscription, unless you use a WebSocket');
}

const HEADER_AT_FAULT: Record<number, [header: string, message: string]> = {
  406: ['Accept', 'must allow application/json, application/graphql-response+json or text/event-stream'],
  415: ['Content-Type', 'must be application/json'],
};

/** Yoga answers these statuses with no body. */
export function explainRefusal(response: Response): Response {
  const fault = HEADER_AT_FAULT[response.status];
  if (!fault) return response;
  const { message, code, facts } = invalidField(...fault);
  return Response.json(
    { errors: [{ message, extensions: { code, ...facts } }] },
    { status: response.status },
  );
}
