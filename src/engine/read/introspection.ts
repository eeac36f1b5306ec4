import { buildClientSchema, type IntrospectionQuery, printSchema } from 'graphql';
import { SchemaReadError } from './error.ts';

interface IntrospectionReply {
  __schema?: unknown;
  data?: { __schema?: unknown } | null;
  errors?: unknown;
}

/** No GraphQL document opens with a brace and a quote, so this cannot mistake SDL. */
export function looksLikeJson(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

/** Converts introspection JSON, with or without its `data` wrapper, to SDL. Other text is returned as it is. */
export function toSdl(text: string): string {
  if (!looksLikeJson(text)) return text;
  const reply = parseReply(text);
  if (Array.isArray(reply.errors) && reply.errors.length > 0) {
    const cause = reply.errors[0]?.message ?? JSON.stringify(reply.errors[0]);
    throw new SchemaReadError(`The introspection query was answered with an error: ${cause}`);
  }
  const schema = reply.__schema ?? reply.data?.__schema;
  if (!schema) {
    throw new SchemaReadError('This JSON is not an introspection result: it has no "__schema" key.');
  }
  try {
    const introspection = { __schema: schema } as IntrospectionQuery;
    return `${printSchema(buildClientSchema(introspection, { assumeValid: true }))}\n`;
  } catch (error) {
    if (error instanceof RangeError)
      throw new SchemaReadError('The introspection result is nested too deeply.');
    throw new SchemaReadError(`The introspection result is incomplete: ${firstLine(error)}`);
  }
}

function parseReply(text: string): IntrospectionReply {
  try {
    return JSON.parse(text.trimStart());
  } catch (error) {
    throw new SchemaReadError(`This JSON is damaged or cut short: ${firstLine(error)}`);
  }
}

function firstLine(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/\n.*/s, '').slice(0, 200);
}
