import { loader } from '@monaco-editor/react';
import { GraphQLEditor } from 'graphql-editor';
import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import { createElement, useState } from 'react';
import { createRoot } from 'react-dom/client';

// Otherwise Monaco comes from a CDN.
loader.config({ monaco });
self.MonacoEnvironment = { getWorker: () => new Worker('/editor.worker.js') };

const code = await (await fetch('/schema.graphql')).text();

function Page() {
  const [schema, setSchema] = useState({ code, source: 'outside' });
  return createElement(GraphQLEditor, { schema, setSchema, path: 'schema.graphql' });
}

createRoot(document.body.firstElementChild).render(createElement(Page));
