import { useGraphiQL } from '@graphiql/react';
import { useEffect } from 'react';

/** A child of GraphiQL. Without `tabFocusMode` the keyboard cannot leave its editors. */
export function EditorOptions(): null {
  const query = useGraphiQL((state) => state.queryEditor);
  const variables = useGraphiQL((state) => state.variableEditor);
  const headers = useGraphiQL((state) => state.headerEditor);
  const response = useGraphiQL((state) => state.responseEditor);
  useEffect(() => {
    for (const editor of [query, variables, headers, response])
      editor?.updateOptions({ tabFocusMode: true, fontSize: 13 });
  }, [query, variables, headers, response]);
  return null;
}
