import { type ExecutionArgs, execute, parse } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { callerOf } from '../../features/accounts/index.ts';
import { mayHear } from '../../features/activity/index.ts';
import { type Caller, type Credential, createActor } from '../../platform/actor.ts';
import { type Event, isAbout } from '../../platform/events/event.ts';
import type { Scope } from '../../platform/scope.ts';
import type { ApiContext } from '../context.ts';
import { apiSchema } from '../schema.ts';
import { formatResult } from './format.ts';
import type { Subscription } from './store.ts';

type Refusal = 'signed-out' | 'no-access';
type CredentialKey = Pick<Credential, 'kind' | 'id'>;

interface Result {
  json: string;
}

export type Rendering = Result | Refusal | 'unrelated';

/** What the subscribers who sent the same request share. */
interface SharedRequest {
  operation: Pick<ExecutionArgs, 'document' | 'operationName' | 'variableValues'>;
  resultsByViewer: Map<string, Promise<Result>>;
}

/** Works out what one event means to each subscriber. They share a scope, so their loads are batched together. */
export class Renderer {
  readonly #scope: Scope;
  readonly #event: Event;
  readonly #admissions = new Map<string, Promise<Caller | Refusal>>();
  readonly #requests = new Map<string, SharedRequest>();

  constructor(scope: Scope, event: Event) {
    this.#scope = scope;
    this.#event = event;
  }

  async render(subscription: Subscription, credential: CredentialKey | undefined): Promise<Rendering> {
    if (!credential) return 'signed-out';
    const caller = await kept(this.#admissions, credential.id, () => this.#admit(credential));
    if (typeof caller === 'string') return caller;
    if (!isAbout(this.#event, subscription)) return 'unrelated';

    const { request } = subscription;
    const { operation, resultsByViewer } = kept(this.#requests, request, () => readRequest(request));
    // One user's tabs share a result. Different users never do, nor does an API key, which may see less.
    const viewer = caller.credential.kind === 'key' ? caller.credential.id : caller.userId;
    return kept(resultsByViewer, viewer, () => this.#execute(caller, operation));
  }

  async #admit(credential: CredentialKey): Promise<Caller | Refusal> {
    const caller = await callerOf(this.#scope, credential);
    if (!caller) return 'signed-out';
    return (await mayHear(this.#scope, caller.userId, this.#event.projectId)) ? caller : 'no-access';
  }

  async #execute(caller: Caller, operation: SharedRequest['operation']): Promise<Result> {
    const contextValue: ApiContext = { actor: createActor(this.#scope, caller) };
    const result = await execute({ ...operation, schema: apiSchema(), rootValue: this.#event, contextValue });
    return { json: JSON.stringify(formatResult(result, this.#scope.logger)) };
  }
}

function readRequest(request: string): SharedRequest {
  const { query, operationName, variables }: SubscribePayload = JSON.parse(request);
  const operation = { document: parse(query), operationName, variableValues: variables };
  return { operation, resultsByViewer: new Map() };
}

function kept<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  const value = values.get(key) ?? make();
  values.set(key, value);
  return value;
}
