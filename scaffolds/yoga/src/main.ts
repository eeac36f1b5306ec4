import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { useServer as serveSockets } from 'graphql-ws/use/ws';
import { createSchema, createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import { type Context, createContext } from './context.js';
import { resolvers } from './resolvers/index.js';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
const schema = createSchema<Context>({ typeDefs, resolvers });

const server = createServer(
  createYoga({ schema, context: ({ request }) => createContext(Object.fromEntries(request.headers)) }),
);
serveSockets(
  { schema, context: ({ connectionParams }) => createContext(connectionParams) },
  new WebSocketServer({ server, path: '/graphql' }),
);

const { PORT = '4000', HOST = '127.0.0.1' } = process.env;
server.listen(Number(PORT), HOST, () => console.log(`Serving http://${HOST}:${PORT}/graphql`));
