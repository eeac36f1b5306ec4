import { DurableObject } from 'cloudflare:workers';
import { CloseCode, MessageType, stringifyMessage } from 'graphql-ws';
import { type Sandbox, SandboxError, type Seeding } from '../../engine/sandbox/index.ts';
import { Allowance } from '../../platform/allowance.ts';
import type { Bindings } from '../../platform/bindings.ts';
import { AppError } from '../../platform/errors.ts';
import { KeyedQueue } from '../../platform/keyed-queue.ts';
import { Logger } from '../../platform/logger.ts';
import type { Piece } from '../../platform/outside-data.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import { createScope } from '../../platform/scope.ts';
import { openSandbox } from '../../serving/host.ts';
import { answerHttp, optionsOf } from '../../serving/http.ts';
import { Service } from '../../serving/service.ts';
import { closeForKey, listenersOf, receive } from '../../serving/socket.ts';
import { readVersionText } from '../schemas/index.ts';
import { dumpStore, restoreStore } from './dump.ts';
import { Peers } from './peers.ts';
import { admits, loadCorrections, loadSetup, requireVersion, type Setup } from './setup.ts';
import { SqlStore } from './sql-store.ts';

export const SETUP_HEADER = 'X-Schemaloom-Setup';

const INIT_TIMEOUT_MS = 10_000;
const NORMAL_CLOSURE = 1000;
const TRY_AGAIN_LATER = 1013;

export type Command =
  | { name: 'seeding' | 'export' }
  | { name: 'reset'; seeding: Partial<Seeding> }
  | { name: 'import'; json: string };

/** An error loses its class on the way out of a Durable Object, so a refusal is a value. */
export type Reply = { json: string } | { refusal: string };

/** One schema's sandbox: its data, its sockets and its streams. It reads the schema from D1, and nothing else there. */
export class SandboxRoom extends DurableObject<Bindings> {
  readonly #peers = new Peers(this.ctx);
  readonly #turns = new KeyedQueue();
  readonly #initTimers = new Map<string, ReturnType<typeof setTimeout>>();
  #current: { setup: Setup; sandbox: Sandbox } | undefined;

  readonly #service = new Service({
    sandbox: () => this.#current?.sandbox as Sandbox,
    admits: (key) => admits(this.#current?.setup, key),
    socketListeners: () => this.#peers.all().flatMap(listenersOf),
    report: (error) =>
      new Logger().error('A sandbox failed', error, { schemaId: this.#current?.setup.schemaId }),
  });

  constructor(state: DurableObjectState, env: Bindings) {
    super(state, env);
    const [ping, pong] = [
      stringifyMessage({ type: MessageType.Ping }),
      stringifyMessage({ type: MessageType.Pong }),
    ];
    state.setWebSocketAutoResponse(new WebSocketRequestResponsePair(ping, pong));
  }

  /** The Worker has checked the key of any request but a socket's, which sends it later. */
  override async fetch(request: Request): Promise<Response> {
    const setup: Setup = JSON.parse(request.headers.get(SETUP_HEADER) as string);
    if (request.headers.get('Upgrade')?.toLowerCase() !== 'websocket') {
      await this.#bringUpToDate(setup);
      return answerHttp(this.#service, request);
    }
    const { 0: client, 1: server } = new WebSocketPair();
    const peer = this.#peers.accept(server, setup.schemaId, optionsOf(request));
    const giveUp = (): void => {
      this.#stopInitTimer(peer.id);
      peer.close(CloseCode.ConnectionInitialisationTimeout, 'Connection initialisation timeout');
    };
    this.#initTimers.set(peer.id, setTimeout(giveUp, INIT_TIMEOUT_MS));
    return new Response(null, { status: 101, webSocket: client });
  }

  override async webSocketMessage(socket: WebSocket, data: string | ArrayBuffer): Promise<void> {
    const peer = this.#peers.of(socket);
    const scope = createScope(this.env, this.ctx);
    try {
      await this.#turns.run(peer.id, async () => {
        countRequest(scope, 'credential', peer.id);
        const setup = await loadSetup(scope, peer.schemaId);
        if (!setup) return closeForKey(peer);
        await this.#bringUpToDate(setup);
        await receive(this.#service, peer, typeof data === 'string' ? data : new TextDecoder().decode(data));
      });
    } catch (error) {
      if (!(error instanceof AppError)) scope.logger.error('A sandbox socket failed', error);
      peer.close(
        TRY_AGAIN_LATER,
        error instanceof AppError
          ? error.message
          : `Something went wrong (request ${scope.logger.requestId}).`,
      );
    }
    if (socket.readyState !== WebSocket.OPEN || peer.state.isAcknowledged) this.#stopInitTimer(peer.id);
  }

  override webSocketClose(socket: WebSocket): void {
    const peer = this.#peers.of(socket);
    this.#stopInitTimer(peer.id);
    peer.close(NORMAL_CLOSURE, '');
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  async run(setup: Setup, command: Command): Promise<Reply> {
    const sandbox = await this.#bringUpToDate(setup);
    try {
      if (command.name === 'reset') sandbox.reset(command.seeding);
      if (command.name === 'import') sandbox.importData(JSON.parse(command.json));
      return { json: JSON.stringify(command.name === 'export' ? sandbox.exportData() : sandbox.seeding) };
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      return { refusal: JSON.stringify({ message: error.message, ...error.extensions }) };
    }
  }

  /** Ends the sockets and the streams that the new setup would not let in. */
  async turnAway(setup: Setup): Promise<void> {
    if (this.#peers.all().length + this.#service.streams.size === 0) return;
    await this.#bringUpToDate(setup);
    for (const peer of this.#peers.all()) {
      if (peer.state.isAcknowledged && !admits(this.#current?.setup, peer.state.options['x-sandbox-key']))
        closeForKey(peer);
    }
    this.#service.dropUnwelcome();
  }

  async destroy(): Promise<void> {
    this.#current = undefined;
    for (const peer of this.#peers.all()) closeForKey(peer);
    this.#service.dropUnwelcome();
    await this.ctx.storage.deleteAll();
  }

  dump(after: number): Piece {
    return dumpStore(this.ctx.storage, after);
  }

  async restore(bytes: Uint8Array, isFirst: boolean): Promise<void> {
    if (isFirst) await this.destroy();
    restoreStore(this.ctx.storage, bytes);
  }

  /** A request that read its setup before a change may arrive after one that read it later, and must not undo it. */
  #bringUpToDate(setup: Setup): Promise<Sandbox> {
    return this.#turns.run('setup', async () => {
      const known = this.#current?.setup;
      const version = Math.max(requireVersion(setup), known?.version ?? 0);
      if (this.#current && known?.version === version && known.revision >= setup.revision)
        return this.#current.sandbox;

      const scope = createScope(this.env, this.ctx);
      const [sdl, corrections] = await Promise.all([
        readVersionText({ ...scope, allowance: new Allowance() }, setup.schemaId, version),
        loadCorrections(scope, setup.schemaId),
      ]);
      const newest = known && known.revision > setup.revision ? known : setup;
      this.#current = {
        setup: { ...newest, version },
        sandbox: openSandbox(
          sdl,
          corrections,
          new SqlStore(this.ctx.storage),
          `${version}.${newest.revision}`,
        ),
      };
      return this.#current.sandbox;
    });
  }

  /** A pending timer keeps the object from hibernating. */
  #stopInitTimer(id: string): void {
    clearTimeout(this.#initTimers.get(id));
    this.#initTimers.delete(id);
  }
}
