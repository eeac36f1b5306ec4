import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport, type Transport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createRoot } from 'react-dom/client';

const WELCOME = `# Sign in with POST /api/v1/auth/login.
# Then put this under Headers, below:
# { "Authorization": "Bearer <accessToken>" }

query MyProjects {
  projects {
    nodes {
      name
      schemas {
        nodes {
          name
          status
        }
      }
    }
  }
}
`;

const HTTP: Parameters<typeof createTransport>[0] = {
  url: '/graphql',
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
};
const SOCKET_URL = `${location.origin.replace(/^http/, 'ws')}/graphql`;

const transport: Transport = {
  ...createTransport(HTTP),
  // A socket client for each request, so that a subscription signs in with the headers as they are now.
  send(request) {
    const subscriptionClient = createClient({ url: SOCKET_URL, connectionParams: request.headers });
    return createTransport({ ...HTTP, subscriptionClient }).send(request);
  },
};

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <GraphiQL transport={transport} defaultQuery={WELCOME} defaultEditorToolsVisibility="headers" />,
  );
}
