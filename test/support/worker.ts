import { createExecutionContext, waitOnExecutionContext } from 'cloudflare:test';
import { env } from 'cloudflare:workers';
import { expect } from 'vitest';
import { loadUser } from '../../src/features/accounts/index.ts';
import { startSession } from '../../src/features/accounts/sessions/start.ts';
import { issueTokens } from '../../src/features/accounts/sessions/tokens.ts';
import worker from '../../src/index.ts';
import { createScope } from '../../src/platform/scope.ts';
import { expectAsDescribed } from './described.ts';
import { underProductionLimits } from './production-limits.ts';

export const PASSWORD = 'correct horse battery';

/** Calls one of the Worker's handlers under Cloudflare's limits, and waits for its deferred work too. */
export function invoke(handler, event, bindings) {
  return underProductionLimits(bindings, async (limited) => {
    const context = createExecutionContext();
    const result = await worker[handler](event, limited, context);
    await waitOnExecutionContext(context);
    return result;
  });
}

/** Sends a request to the Worker and waits for its deferred work too. `bindings` replace the real ones. */
export async function send(
  path,
  { bindings, origin = 'https://loom.example.com', token, json, ...init } = {},
) {
  const headers = new Headers(init.headers);
  if (token) headers.set('Authorization', `Bearer ${token}`);
  if (json !== undefined) headers.set('Content-Type', 'application/json');
  const request = new Request(origin + path, {
    ...(json !== undefined && { method: 'POST', body: JSON.stringify(json) }),
    ...init,
    headers,
  });
  const response = await invoke('fetch', request, bindings);
  await expectAsDescribed(request, response);
  return response;
}

export async function runCron(bindings) {
  await invoke('scheduled', {}, bindings);
}

export async function auth(route, json, options = {}) {
  const response = await send(`/api/v1/auth/${route}`, { json, ...options });
  return { status: response.status, body: await response.json() };
}

export async function graphql(query, variables, options = {}) {
  return (await send('/graphql', { json: { query, variables }, ...options })).json();
}

export function registration(overrides = {}) {
  const email = `${crypto.randomUUID()}@example.com`;
  return { email, password: PASSWORD, firstName: 'Test', lastName: 'User', ...overrides };
}

/** Registers, and starts the session that a login would. Checking the password would double what most tests cost. */
export async function signUp(overrides) {
  const { userId } = (await auth('register', registration(overrides))).body;
  const scope = createScope(env, createExecutionContext());
  const { user, session } = await startSession(
    scope,
    await loadUser(scope, userId),
    { provider: 'password' },
    {},
  );
  return sessionOf({ ...(await issueTokens(scope.config, user, session)), user });
}

export async function signIn(email) {
  return sessionOf((await auth('login', { email, password: PASSWORD })).body);
}

/** A client for the tokens that a sign-in gave. */
export function sessionOf({ accessToken: token, refreshToken, user }) {
  const attempt = (query, variables, options) => graphql(query, variables, { token, ...options });
  return {
    id: user.id,
    email: user.email,
    token,
    refreshToken,
    /** An account route, such as "DELETE sessions". */
    call(line, json, options) {
      const [method, route] = line.split(' ');
      return auth(route, json, { method, token, ...options });
    },
    /** The whole response. */
    attempt,
    /** The first root field's value, of an operation that must succeed. */
    async run(query, variables, options) {
      const { data, errors } = await attempt(query, variables, options);
      expect(errors).toBeUndefined();
      return Object.values(data)[0];
    },
    /** The error's message and extensions, of an operation that must fail. */
    async fail(query, variables, options) {
      const { errors } = await attempt(query, variables, options);
      expect(errors).toBeDefined();
      return { message: errors[0].message, ...errors[0].extensions };
    },
  };
}

export const codeOf = ({ errors }) => errors?.[0].extensions.code ?? 'OK';
