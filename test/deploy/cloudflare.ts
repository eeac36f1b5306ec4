import { once } from 'node:events';
import { createServer } from 'node:http';
import { DatabaseSync } from 'node:sqlite';
import { buffer } from 'node:stream/consumers';

export const ACCOUNT = '0123456789abcdef0123456789abcdef';
export const TOKEN = 'the-api-token-of-the-tests';

export class Refusal extends Error {
  constructor(status, code, message) {
    super(message);
    Object.assign(this, { status, code });
  }
}

const refuse = (status, code, message) => {
  throw new Refusal(status, code, message);
};

/** The part of Cloudflare's API that the deploy and wrangler call, on loopback. Its D1 is real SQLite. */
export async function startCloudflare() {
  const state = {
    accounts: [{ id: ACCOUNT, name: 'First' }],
    databases: [],
    namespaces: [],
    buckets: [],
    queues: [],
    worker: undefined,
    domains: [],
    /** "METHOD path", without the account. */
    requests: [],
    /** What wrangler tried to reach through the proxy, which is anything but this server. */
    strays: [],
    /** Each a pattern of requests, with the refusal that they get. */
    faults: [],
  };
  const routes = Object.entries({ ...storageRoutes(state), ...workerRoutes(state) });

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const line = `${request.method} ${url.pathname.replace(`/accounts/${ACCOUNT}`, '')}`;
    state.requests.push(line);
    const body = new Response(await buffer(request), { headers: request.headers });
    response.setHeader('Content-Type', 'application/json');
    try {
      if (request.headers.authorization !== `Bearer ${TOKEN}`) refuse(403, 10000, 'Authentication error');
      for (const [pattern, refusal] of state.faults) if (pattern.test(line)) throw refusal;
      const [match, answer] =
        routes
          .map(([route, answer]) => [new RegExp(`^${route}$`).exec(line), answer])
          .find(([match]) => match) ?? refuse(400, 7003, `The stand-in has no route for ${line}`);
      const result = await answer({ id: match[1], body, query: url.searchParams });
      response.end(JSON.stringify({ success: true, errors: [], messages: [], result: result ?? {} }));
    } catch ({ status = 400, code = 7500, message }) {
      response.statusCode = status;
      response.end(
        JSON.stringify({ success: false, errors: [{ code, message }], messages: [], result: null }),
      );
    }
  });
  server.on('connect', (request, socket) => {
    state.strays.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close(),
  });
}

function storageRoutes(state) {
  const add = (list, item) => list[list.push(item) - 1];
  const database = (id) =>
    state.databases.find(({ uuid, name }) => id === uuid || id === name) ??
    refuse(404, 7404, 'No such database');
  const bucket = (id) =>
    state.buckets.find(({ name }) => name === id) ?? refuse(404, 10006, 'No such bucket');
  const queue = (id) => state.queues.find(({ queue_id }) => queue_id === id);
  const consume = async ({ id, body }) => {
    queue(id).consumers = [{ ...(await body.json()), script: 'schemaloom', consumer_id: 'consumer' }];
  };
  return {
    'GET /accounts': () => state.accounts,
    'GET /d1/database/([^/]+)': ({ id }) => database(id),
    'POST /d1/database': async ({ body }) =>
      add(state.databases, {
        ...(await body.json()),
        uuid: crypto.randomUUID(),
        sqlite: new DatabaseSync(':memory:'),
      }),
    'PUT /d1/database/([^/]+)': async ({ id, body }) => Object.assign(database(id), await body.json()),
    'POST /d1/database/([^/]+)/query': async ({ id, body }) => {
      const [{ sqlite }, { sql }] = [database(id), await body.json()];
      const results = /^\s*select/i.test(sql) ? sqlite.prepare(sql).all() : (sqlite.exec(sql) ?? []);
      return [{ success: true, results, meta: { duration: 0 } }];
    },
    'GET /storage/kv/namespaces': ({ query }) => {
      const [page, size] = [Number(query.get('page')), Number(query.get('per_page'))];
      return state.namespaces.slice((page - 1) * size, page * size);
    },
    'POST /storage/kv/namespaces': async ({ body }) =>
      add(state.namespaces, { ...(await body.json()), id: crypto.randomUUID().replaceAll('-', '') }),
    'GET /r2/buckets/([^/]+)': ({ id }) => bucket(id),
    'POST /r2/buckets': async ({ body }) => add(state.buckets, await body.json()),
    'GET /r2/buckets/([^/]+)/cors': ({ id }) =>
      bucket(id).cors ?? refuse(404, 10059, 'No CORS configuration'),
    'PUT /r2/buckets/([^/]+)/cors': async ({ id, body }) => {
      bucket(id).cors = await body.json();
    },
    'GET /queues': () => state.queues,
    'POST /queues': async ({ body }) =>
      add(state.queues, { ...(await body.json()), queue_id: 'queue', consumers: [] }),
    'POST /queues/([^/]+)/consumers': consume,
    'PUT /queues/([^/]+)/consumers/consumer': consume,
  };
}

function workerRoutes(state) {
  const SCRIPT = '/workers/scripts/schemaloom';
  const worker = () => state.worker ?? refuse(404, 10007, 'No such Worker');
  const hidden = ({ text, ...binding }) => (binding.type === 'secret_text' ? binding : { ...binding, text });
  const script = () => ({
    id: 'schemaloom',
    tag: 'tag',
    last_deployed_from: 'wrangler',
    migration_tag: worker().migrationTag,
  });

  const upload = async ({ body }) => {
    const form = await body.formData();
    const { bindings, keep_bindings = [], main_module, migrations } = JSON.parse(form.get('metadata'));
    const before = state.worker?.bindings ?? [];
    const kept = before.filter(
      ({ name, type }) => keep_bindings.includes(type) && !bindings.some((each) => each.name === name),
    );
    const sent = bindings.map((each) =>
      each.type === 'inherit' ? before.find(({ name }) => name === each.name) : each,
    );
    state.worker = {
      workersDev: false,
      ...state.worker,
      ...(migrations && { migrationTag: migrations.new_tag }),
      bindings: [...kept, ...sent],
      code: await form.get(main_module).text(),
    };
    const id = crypto.randomUUID();
    return { id, deployment_id: id, resources: { script: {} } };
  };

  return {
    'GET /workers/subdomain': () => ({ subdomain: 'team' }),
    'GET /workers/workers/schemaloom': () => ({
      subdomain: {
        enabled: worker().workersDev,
        previews_enabled: false,
        url: 'https://schemaloom.team.workers.dev',
      },
    }),
    'GET /workers/domains': () => state.domains,
    'GET /workers/scripts': () => (state.worker ? [script()] : []),
    'GET /workers/services/schemaloom': () => ({
      default_environment: { environment: 'production', script: script() },
    }),
    [`GET ${SCRIPT}/settings`]: () => ({ bindings: worker().bindings.map(hidden) }),
    [`GET ${SCRIPT}/secrets`]: () =>
      worker()
        .bindings.filter(({ type }) => type === 'secret_text')
        .map(hidden),
    [`GET ${SCRIPT}/deployments`]: () => worker() && { deployments: [] },
    [`POST ${SCRIPT}/deployments`]: () => ({ id: crypto.randomUUID() }),
    [`PATCH ${SCRIPT}/script-settings`]: () => ({}),
    [`POST ${SCRIPT}/assets-upload-session`]: async ({ body }) => {
      state.assets = Object.keys((await body.json()).manifest);
      return { jwt: 'all-there', buckets: [] };
    },
    [`PUT ${SCRIPT}`]: upload,
    [`POST ${SCRIPT}/versions`]: upload,
    [`GET ${SCRIPT}/subdomain`]: () => ({ enabled: worker().workersDev, previews_enabled: false }),
    [`POST ${SCRIPT}/subdomain`]: async ({ body }) => {
      const choice = await body.json();
      worker().workersDev = choice.enabled;
      return choice;
    },
    [`PUT ${SCRIPT}/schedules`]: async ({ body }) => {
      worker().schedules = await body.json();
    },
  };
}
