import { GraphiQL } from 'graphiql';
import { createRoot } from 'react-dom/client';
import { EditorOptions } from './editor-options.ts';
import { transportTo } from './transport.ts';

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

createRoot(document.getElementById('root') as HTMLElement).render(
  <GraphiQL transport={transportTo('/graphql')} defaultQuery={WELCOME} defaultEditorToolsVisibility="headers">
    <EditorOptions />
  </GraphiQL>,
);
