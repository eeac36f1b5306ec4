import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { createClient } from 'graphql-ws';
import manifest from '../../../package.json' with { type: 'json' };
import { ask, freePort } from './project.ts';

export async function startWorker(project) {
  const { url, output } = await project.serve(['npm', 'start', '--', '--inspector-port', await freePort()]);
  return { ...apiAt(url), output };
}

/** The sandbox of a project's own schema, with no rows. */
export async function startSandbox(project) {
  const command = 'exec "$0" "$1" mock schema.graphql --rows 0 --port "$PORT"';
  return apiAt(
    (await project.serve(['sh', '-c', command, process.execPath, resolve(manifest.bin.schemaloom)])).url,
  );
}

export function apiAt(url) {
  return {
    url,
    attempt: (query, token, variables) => ask(url, query, variables, token),

    /** The first root field's value, of an operation that must succeed. */
    async run(query, token) {
      const { data, errors } = await ask(url, query, {}, token);
      if (errors) throw new Error(`${query}\n${JSON.stringify(errors)}`);
      return Object.values(data)[0];
    },

    codeOf: async (query, token) => (await ask(url, query, {}, token)).errors?.[0].extensions?.code,

    /** As `listen`, by server-sent events. */
    async stream(query, token) {
      const heard = [];
      const stop = new AbortController();
      const headers = { accept: 'text/event-stream', ...(token && { authorization: `Bearer ${token}` }) };
      const response = await fetch(`${url}?${new URLSearchParams({ query })}`, {
        headers,
        signal: stop.signal,
      });
      const input = Readable.fromWeb(response.body);
      createInterface({ input })
        .on(
          'line',
          (line) =>
            line.startsWith('data: {') && heard.push(Object.values(JSON.parse(line.slice(6)).data)[0]),
        )
        .on('error', () => undefined);
      return Object.assign(heard, { [Symbol.asyncDispose]: async () => stop.abort() });
    },

    /** Over graphql-ws. It gives the list that events, or the codes of errors, are added to. */
    async listen(query, token, variables) {
      const heard = [];
      const client = createClient({
        url: url.replace('http', 'ws'),
        connectionParams: token ? { authorization: `Bearer ${token}` } : {},
        retryAttempts: 0,
      });
      const refuse = (errors) => heard.push(errors[0]?.extensions?.code ?? `${errors.code} ${errors.reason}`);
      const next = ({ data, errors }) => (errors ? refuse(errors) : heard.push(Object.values(data)[0]));
      client.subscribe({ query, variables }, { next, error: refuse, complete: () => undefined });
      // The second is sent only once the first is answered, by when the subscription has had its turn too.
      for (let round = 0; round < 2; round++) await client.iterate({ query: '{ __typename }' }).next();
      return Object.assign(heard, { [Symbol.asyncDispose]: async () => client.dispose() });
    },
  };
}
