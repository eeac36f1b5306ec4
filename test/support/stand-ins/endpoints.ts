import { buildSchema, graphql, NoSchemaIntrospectionCustomRule, parse, validate } from 'graphql';
import { Hono } from 'hono';

const schema = buildSchema('type Query { "Café" menu(old: Int @deprecated): [String!]! }');

/** GraphQL servers as they are met in the wild. */
export function endpoints() {
  const answer = async (c) => c.json(await graphql({ schema, source: (await c.req.json()).query }));
  return new Hono()
    .post('/modern', answer)
    .post('/old', async (c) =>
      /isRepeatable|specifiedByURL|isOneOf/.test((await c.req.json()).query)
        ? c.json({ errors: [{ message: 'Cannot query field "isRepeatable".' }] }, 400)
        : answer(c),
    )
    .post('/closed', async (c) =>
      c.json(
        { errors: validate(schema, parse((await c.req.json()).query), [NoSchemaIntrospectionCustomRule]) },
        400,
      ),
    )
    .all('/private', (c) =>
      c.req.header('Authorization') === 'Bearer let-me-in' ? answer(c) : c.text('Who?', 401),
    )
    .get('/schema.graphql', (c) => c.text('type Query { fromFile: Int }'))
    .all('/page', (c) => c.html('<!doctype html><title>Home</title>'))
    .all('/redirect', (c) => c.redirect(c.req.query('to'), 302));
}
