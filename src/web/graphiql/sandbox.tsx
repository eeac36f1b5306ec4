import { useGraphiQL, useGraphiQLActions } from '@graphiql/react';
import { GraphiQL } from 'graphiql';
import type { IntrospectionQuery } from 'graphql';
import { type ReactNode, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { create } from 'zustand';
import type { Example } from '../../engine/language/example.ts';
import { EditorOptions } from './editor-options.ts';
import { introspect } from './introspect.ts';
import { type FrameMessage, type FrameSettings, READY } from './messages.ts';
import { transportTo } from './transport.ts';
import './sandbox.css';

const useFrame = create<{ settings?: FrameSettings; open?: Example }>(() => ({}));

addEventListener('message', ({ origin, source, data }: MessageEvent<FrameMessage>) => {
  if (origin === location.origin && source === parent) useFrame.setState(data);
});
parent.postMessage(READY, location.origin);
createRoot(document.getElementById('root') as HTMLElement).render(<Frame />);

function Frame(): ReactNode {
  const { settings } = useFrame();
  return settings && <Sandbox settings={settings} />;
}

function Sandbox({ settings }: { settings: FrameSettings }): ReactNode {
  const { path, storageKey, welcome, theme, version } = settings;
  const [transport] = useState(() =>
    transportTo(
      path,
      () => useFrame.getState().settings?.headers ?? {},
      (listening) => parent.postMessage({ listening }, location.origin),
    ),
  );
  const [storage] = useState(() => storageUnder(`${storageKey}:`));
  const [schema, setSchema] = useState<IntrospectionQuery | null | undefined>(null);
  const key = settings.headers['x-sandbox-key'] ?? '';
  // Given no schema at all, GraphiQL asks for it itself, and shows why that fails.
  useEffect(
    () => void (version && introspect(path, key).then(setSchema, () => setSchema(undefined))),
    [path, key, version],
  );
  return (
    <GraphiQL
      transport={transport}
      storage={storage}
      schema={schema}
      forcedTheme={theme}
      brand="Sandbox"
      defaultTabs={welcome && [tabOf(welcome)]}
      defaultQuery=""
      defaultEditorToolsVisibility="variables"
    >
      <ExampleOpener />
      <EditorOptions />
    </GraphiQL>
  );
}

function ExampleOpener(): ReactNode {
  const { addTab } = useGraphiQLActions();
  const queryEditor = useGraphiQL((state) => state.queryEditor);
  const variableEditor = useGraphiQL((state) => state.variableEditor);
  const { open } = useFrame();
  useEffect(() => {
    if (!open || !queryEditor) return;
    useFrame.setState({ open: undefined });
    const { query, variables } = tabOf(open);
    if (queryEditor.getValue().trim() && queryEditor.getValue() !== query) addTab();
    queryEditor.setValue(query);
    variableEditor?.setValue(variables);
    requestAnimationFrame(() =>
      document.querySelector('.graphiql-tab-active')?.scrollIntoView({ block: 'nearest' }),
    );
  }, [open, addTab, queryEditor, variableEditor]);
  return null;
}

function tabOf({ query, variables }: Example): { query: string; variables: string } {
  return { query, variables: Object.keys(variables).length > 0 ? JSON.stringify(variables, null, 2) : '' };
}

function storageUnder(
  prefix: string,
): Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'clear' | 'length'> {
  const keys = (): string[] => Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  return {
    getItem: (key) => localStorage.getItem(prefix + key),
    setItem: (key, value) => localStorage.setItem(prefix + key, value),
    removeItem: (key) => localStorage.removeItem(prefix + key),
    clear: () => keys().forEach((key) => void localStorage.removeItem(key)),
    get length() {
      return keys().length;
    },
  };
}
