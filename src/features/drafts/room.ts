import { DurableObject } from 'cloudflare:workers';
import * as Y from 'yjs';
import { fingerprintOf, toDraftText } from '../../drafting/document.ts';
import { type ClientMessage, DraftClose, PING, PONG } from '../../drafting/protocol.ts';
import type { Bindings } from '../../platform/bindings.ts';
import { toPublicError } from '../../platform/errors.ts';
import { KeyedQueue } from '../../platform/keyed-queue.ts';
import { LIMITS, limitExceeded } from '../../platform/limits.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import { createScope, type Scope } from '../../platform/scope.ts';
import { SECOND } from '../../platform/time.ts';
import { authenticate, loadUser } from '../accounts/index.ts';
import { notFound } from '../projects/index.ts';
import { closeCodeOf, reviewGuests, standingOf } from './access.ts';
import { Guest, introduce, seatedGuests } from './guests.ts';
import { Refusal, readable, readMessage } from './messages.ts';
import { StoredDraft } from './stored-draft.ts';
import { followVersions } from './versions.ts';

const JOIN_TIMEOUT = 10 * SECOND;
/** Text goes only to guests whose access was confirmed for that very change. Cursors trust a check this old. */
const PRESENCE_TRUST = 5 * SECOND;
const NORMAL_CLOSURE = 1000;

type Message<Type> = Extract<ClientMessage, { type: Type }>;

/** One schema's live draft, and the sockets of those who have it open. */
export class DraftRoom extends DurableObject<Bindings> {
  readonly #draft = new StoredDraft(this.ctx.storage);
  readonly #turns = new KeyedQueue();
  readonly #joinTimers = new Map<string, ReturnType<typeof setTimeout>>();
  #reviewedAt = 0;

  constructor(state: DurableObjectState, env: Bindings) {
    super(state, env);
    state.setWebSocketAutoResponse(new WebSocketRequestResponsePair(PING, PONG));
  }

  override fetch({ url }: Request): Response {
    const { 0: client, 1: server } = new WebSocketPair();
    const guest = Guest.accept(this.ctx, server, new URL(url).pathname.slice(1));
    const giveUp = (): void => this.#sendAway(guest, DraftClose.JoinTimeout, 'No join message came.');
    this.#joinTimers.set(guest.id, setTimeout(giveUp, JOIN_TIMEOUT));
    return new Response(null, { status: 101, webSocket: client });
  }

  override async webSocketMessage(socket: WebSocket, data: string | ArrayBuffer): Promise<void> {
    const guest = new Guest(socket);
    const scope = createScope(this.env, this.ctx);
    try {
      await this.#turns.run(guest.id, async () => {
        if (guest.isOpen) await this.#receive(scope, guest, readMessage(data));
      });
    } catch (error) {
      if (error instanceof Refusal) return this.#sendAway(guest, error.code, error.message);
      const shown = toPublicError(error, scope.logger);
      this.#sendAway(guest, closeCodeOf(shown), shown.message);
    }
  }

  override webSocketClose(socket: WebSocket): void {
    this.#sendAway(new Guest(socket), NORMAL_CLOSURE, '');
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  async destroy(): Promise<void> {
    for (const guest of seatedGuests(this.ctx)) guest.close(DraftClose.NotFound, notFound('schema').message);
    await this.#turns.run('draft', () => this.#draft.destroy());
  }

  /** The whole document, as one Yjs update. */
  dump(): Uint8Array | undefined {
    return this.#draft.id ? Y.encodeStateAsUpdate(this.#draft.doc) : undefined;
  }

  async restore(update: Uint8Array): Promise<void> {
    await this.destroy();
    this.#draft.createFrom(update);
  }

  text(): string | undefined {
    return this.#draft.id ? this.#draft.text : undefined;
  }

  async #receive(scope: Scope, guest: Guest, message: ClientMessage): Promise<void> {
    const credential = guest.seat?.credential;
    if (message.type === 'join' && !credential) return this.#join(scope, guest, message);
    if (message.type === 'join' || !credential)
      throw new Refusal(DraftClose.BadMessage, 'Send join once, before any other message.');

    // Apart from the session's other requests, so that typing cannot use up their allowance.
    countRequest(scope, 'credential', `draft:${credential.id}`);
    if (message.type !== 'presence' || Date.now() - this.#reviewedAt > PRESENCE_TRUST)
      await this.#review(scope);
    const { seat } = guest;
    if (!seat) return;

    if (message.type === 'presence') {
      guest.seat = { ...seat, peer: { ...seat.peer, cursor: message.cursor, selected: message.selected } };
      introduce(seatedGuests(this.ctx));
    } else if (message.type === 'refresh') {
      await this.#follow(scope, guest.schemaId);
    } else if (!seat.standing.canWrite) {
      throw new Refusal(DraftClose.ReadOnly, 'You can read this draft, but not change it.');
    } else if (message.type === 'update') {
      this.#draft.apply(message.update);
      this.#spread(message.update, guest);
      guest.send({ type: 'stored' });
    } else {
      this.#replace(guest, message);
    }
  }

  async #join(
    scope: Scope,
    guest: Guest,
    { token, stateVector, documentId, hasUnsent }: Message<'join'>,
  ): Promise<void> {
    const caller = await authenticate(scope, token);
    const [standing, user] = await Promise.all([
      standingOf(scope, caller, guest.schemaId),
      loadUser(scope, caller.userId),
    ]);
    await this.#review(scope);
    if (seatedGuests(this.ctx).length >= LIMITS.guestsPerDraft)
      throw limitExceeded(
        'guestsPerDraft',
        `A draft can be open in ${LIMITS.guestsPerDraft} windows at once.`,
      );
    if (!hasUnsent || !this.#draft.id) await this.#follow(scope, guest.schemaId);

    const { id, doc } = this.#draft;
    if (!id || (documentId ?? id) !== id)
      throw new Refusal(DraftClose.OtherDocument, 'The server holds another draft than this page does.');
    const update = readable(() => Y.encodeStateAsUpdate(doc, stateVector));
    const name = `${user?.firstName} ${user?.lastName}`;
    this.#stopJoinTimer(guest);
    guest.seat = {
      credential: { kind: caller.credential.kind, id: caller.credential.id },
      peer: { id: guest.id, userId: caller.userId, name, cursor: null, selected: null },
      standing,
    };
    guest.send({
      type: 'welcome',
      documentId: id,
      update,
      snapshot: Y.encodeSnapshot(Y.snapshot(doc)),
      ...standing,
    });
    introduce(seatedGuests(this.ctx));
  }

  #replace(guest: Guest, { fingerprint, text, baseVersion }: Message<'replace'>): void {
    const isCurrent = fingerprint === fingerprintOf(this.#draft.text);
    const update = isCurrent ? this.#draft.replace(toDraftText(text), baseVersion) : null;
    if (update) this.#spread(update, guest);
    guest.send({ type: 'replaced', update });
  }

  #follow(scope: Scope, schemaId: string): Promise<void> {
    return this.#turns.run('draft', async () => {
      const update = await followVersions(scope, this.#draft, schemaId);
      if (update) this.#spread(update);
    });
  }

  async #review(scope: Scope): Promise<void> {
    const guests = seatedGuests(this.ctx);
    await reviewGuests(scope, guests);
    this.#reviewedAt = Date.now();
    if (guests.some(({ isOpen }) => !isOpen)) introduce(seatedGuests(this.ctx));
  }

  #spread(update: Uint8Array, sender?: Guest): void {
    for (const guest of seatedGuests(this.ctx))
      if (guest.id !== sender?.id) guest.send({ type: 'update', update });
  }

  #sendAway(guest: Guest, code: number, reason: string): void {
    this.#stopJoinTimer(guest);
    guest.close(code, reason);
    introduce(seatedGuests(this.ctx));
  }

  /** A pending timer keeps the object from hibernating. */
  #stopJoinTimer({ id }: Guest): void {
    clearTimeout(this.#joinTimers.get(id));
    this.#joinTimers.delete(id);
  }
}
