import type { RouterRoute } from 'hono/types';
import * as z from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import { type Traits, traitsOf } from '../platform/http/traits.ts';
import { type Answer, components, type Description, errorShape } from './description.ts';
import { DESCRIPTIONS } from './descriptions.ts';

const SECURITY: Record<NonNullable<Traits['credential']>, object[]> = {
  session: [{ accessToken: [] }],
  'session or key': [{ accessToken: [] }, { apiKey: [] }],
  optional: [{}, { accessToken: [] }, { apiKey: [] }],
};

const PARAMETER = /:(\w+)(?:\{.*\})?/g;

/** What a request takes comes from the very schemas that check it, by way of each route's middleware. */
export function openApiDocument(routes: readonly RouterRoute[]): object {
  const paths: Record<string, Record<string, object>> = {};
  const schemas: Record<string, unknown> = {};
  for (const [line, description] of DESCRIPTIONS) {
    const [method = '', path = ''] = line.split(' ');
    const runs = (route: RouterRoute): boolean =>
      [method, 'ALL'].includes(route.method) &&
      (route.path.endsWith('*') ? path.startsWith(route.path.slice(0, -1)) : route.path === path);
    const traits: Traits = Object.assign({}, ...routes.filter(runs).map(({ handler }) => traitsOf(handler)));
    const template = path.replace(PARAMETER, '{$1}');
    paths[template] = {
      ...paths[template],
      [method.toLowerCase()]: operationOf(line, { ...traits, ...description }, schemas),
    };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Schemaloom',
      version: manifest.version,
      description: 'The REST routes. Projects and schemas are GraphQL, at /graphql.',
    },
    paths,
    components: {
      schemas,
      securitySchemes: {
        accessToken: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
        apiKey: { type: 'http', scheme: 'bearer', description: 'An API key, which starts with slk_.' },
      },
    },
  };
}

function operationOf(
  line: string,
  description: Description & { tag: string },
  schemas: Record<string, unknown>,
): object {
  const {
    tag,
    summary,
    credential,
    json,
    query,
    headers = [],
    sends = json && { 'application/json': json },
    answers,
  } = description;
  const { properties = {}, required = [] } = query ? requestSchema(query) : {};
  const aText = { required: true, schema: { type: 'string' } };
  const response = (meaning: string, answer: Answer): object => ({
    description: meaning,
    content: answer
      ? typeof answer === 'string'
        ? { [answer]: {} }
        : { 'application/json': { schema: answerSchema(answer, schemas) } }
      : undefined,
  });
  return {
    operationId: line
      .toLowerCase()
      .replace(/ \/(?:api\/)?(?:v1\/)?/, ' ')
      .replace(PARAMETER, 'by $1')
      .replace(/\W+(\w)/g, (_, letter) => letter.toUpperCase()),
    tags: [tag],
    summary,
    security: credential ? SECURITY[credential] : [],
    parameters: [
      ...Array.from(line.matchAll(PARAMETER), ([, name]) => ({ name, in: 'path', ...aText })),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: 'query',
        required: required.includes(name),
        schema,
      })),
      ...headers.map((name) => ({ name, in: 'header', ...aText })),
    ],
    requestBody: sends && {
      required: !json?.safeParse({}).success,
      content: Object.fromEntries(
        Object.entries(sends).map(([type, shape]) => [type, shape ? { schema: requestSchema(shape) } : {}]),
      ),
    },
    responses: {
      ...Object.fromEntries(
        Object.entries(answers).map(([status, answer]) => [status, response(summary, answer)]),
      ),
      default: response('An error, with a stable code', errorShape),
    },
  };
}

function requestSchema(shape: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...schema } = z.toJSONSchema(shape, { io: 'input', unrepresentable: 'any' });
  return schema;
}

/** As for input, which leaves objects open: a later release may add to an answer. Named shapes go into `schemas`. */
function answerSchema(shape: z.ZodType, schemas: Record<string, unknown>): unknown {
  const converted = z.toJSONSchema(z.object({ shape }), {
    io: 'input',
    metadata: components as never,
    override({ zodSchema, jsonSchema }) {
      Object.assign(jsonSchema, z.globalRegistry.get(zodSchema));
      if (jsonSchema.type === 'integer') jsonSchema.minimum = jsonSchema.maximum = undefined;
    },
  });
  const { properties, $defs } = JSON.parse(
    JSON.stringify(converted).replaceAll('#/$defs/', '#/components/schemas/'),
  );
  Object.assign(schemas, $defs);
  return properties.shape;
}
