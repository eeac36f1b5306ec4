import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import { makeExecutableSchema } from '@graphql-tools/schema';
import cors from 'cors';
import express from 'express';
import { useServer as serveSockets } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { type Context, createContext } from './context.js';
import { resolvers } from './resolvers/index.js';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
const schema = makeExecutableSchema<Context>({ typeDefs, resolvers });

const app = express();
const httpServer = createServer(app);
const sockets = serveSockets(
  { schema, context: ({ connectionParams }) => createContext(connectionParams) },
  new WebSocketServer({ server: httpServer, path: '/graphql' }),
);

const apollo = new ApolloServer<Context>({
  schema,
  plugins: [
    ApolloServerPluginDrainHttpServer({ httpServer }),
    { serverWillStart: async () => ({ drainServer: async () => sockets.dispose() }) },
  ],
});
await apollo.start();
app.use(
  '/graphql',
  cors(),
  express.json(),
  expressMiddleware(apollo, { context: ({ req }) => createContext(req.headers) }),
);

const { PORT = '4000', HOST = '127.0.0.1' } = process.env;
httpServer.listen(Number(PORT), HOST, () => console.log(`Serving http://${HOST}:${PORT}/graphql`));
