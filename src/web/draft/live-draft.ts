import * as Y from 'yjs';
import { createStore, useStore } from 'zustand';
import { baseOf, baseVersionOf, fingerprintOf } from '../../drafting/document.ts';
import {
  DraftClose,
  type Peer,
  type Presence,
  type ServerMessage,
  type Standing,
} from '../../drafting/protocol.ts';
import { backOff } from '../api/back-off.ts';
import { refreshPage } from '../api/cache.ts';
import { accessToken, resume } from '../api/session.ts';
import { Outbox } from './outbox.ts';
import { type DraftSocket, type Ending, openDraftSocket } from './socket.ts';

export interface DraftState extends Standing {
  isLoaded: boolean;
  isLive: boolean;
  /** Where this tab's changes are. `stored` only once the server has said so. */
  changes: 'stored' | 'in this browser' | 'in this tab';
  /** Why the server ended the last connection, if it said. */
  trouble: string;
  /** The server will not take this tab's changes as they are. */
  isRefused: boolean;
  baseVersion: number;
  /** A version that came into the draft while this user had edits that were made without it. */
  crossedVersion?: number | undefined;
  peers: Peer[];
}

/** The server checks everyone's access for each message, so keystrokes travel in batches. */
const SEND_EVERY_MS = 200;

const FINAL_CODES: number[] = [DraftClose.BadMessage, DraftClose.OtherDocument, DraftClose.TooLarge];

/** This tab's copy of a schema's draft, kept in step with the room's for as long as the page is open. */
export class LiveDraft {
  readonly doc = new Y.Doc();
  readonly store = createStore<DraftState>(() => ({
    isLoaded: false,
    isLive: false,
    changes: 'stored',
    trouble: '',
    isRefused: false,
    canWrite: false,
    baseVersion: 0,
    latestVersion: 0,
    peers: [],
  }));

  readonly #schemaId: string;
  #socket: DraftSocket | undefined;
  #documentId: string | null = null;
  readonly #outbox: Outbox;
  #unsent: Uint8Array | undefined;
  #inFlight: Uint8Array | undefined;
  #presence: Presence = { cursor: null, selected: null };
  #isPresenceDue = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #onReplaced: ((update: Uint8Array | null) => void) | undefined;
  #failures = 0;
  #isClosed = false;

  constructor(schemaId: string, userId: string) {
    this.#schemaId = schemaId;
    this.#outbox = new Outbox(`${userId}:${schemaId}`);
    this.doc.on('update', (update, _origin, _doc, { local }) => local && this.#queue(update));
    baseOf(this.doc).observe(() => this.store.setState({ baseVersion: baseVersionOf(this.doc) }));
    void this.#stayConnected();
  }

  get state(): DraftState {
    return this.store.getState();
  }

  show(presence: Partial<Presence>): void {
    this.#presence = { ...this.#presence, ...presence };
    this.#isPresenceDue = true;
    this.#sendSoon();
  }

  refresh(): void {
    if (this.state.isLive) this.#socket?.send({ type: 'refresh' });
  }

  /** Has the server swap `expected` for `text`, and applies the change as `origin`'s own, so that it can be undone. */
  async replace(expected: string, text: string, baseVersion: number, origin: unknown): Promise<void> {
    const socket = this.#socket;
    if (!socket || !this.state.isLive || this.state.changes !== 'stored')
      throw new Error('Wait until the draft is saved, and try again.');
    const isDone = await new Promise<boolean | Ending>((resolve) => {
      this.#onReplaced = (update) => {
        if (update) Y.applyUpdate(this.doc, update, origin);
        resolve(update !== null);
      };
      void socket.ended.then(resolve);
      socket.send({ type: 'replace', fingerprint: fingerprintOf(expected), text, baseVersion });
    });
    if (isDone === false)
      throw new Error(
        'The draft changed in the meantime, so it was left as it is. Look again, and repeat this.',
      );
    if (isDone !== true)
      throw new Error(isDone.reason || 'The connection dropped. Check the draft once it is back.');
  }

  /** Gives up the changes that the server has not taken. The page must then be loaded again. */
  abandon(): void {
    this.#outbox.clear();
    this.store.setState({ changes: 'stored' });
    this.#isClosed = true;
    this.#socket?.close();
  }

  /** What has been typed still goes out, so that teammates need not wait for this user's next visit. */
  close(): void {
    this.#isClosed = true;
    if (this.state.changes === 'stored' || !this.state.isLive || !this.state.canWrite) this.#socket?.close();
  }

  async #stayConnected(): Promise<void> {
    while (!this.#isClosed) {
      const { code, reason } = await this.#connect();
      const isRefused = FINAL_CODES.includes(code);
      this.store.setState({ isLive: false, peers: [], trouble: reason, isRefused });
      if (code === DraftClose.NotFound) return refreshPage();
      if (code === DraftClose.SignedOut) await resume().catch(() => undefined);
      // Another edit may mend it, such as undoing a paste that was too large.
      if (isRefused) await new Promise((resolve) => this.doc.once('update', resolve));
      await backOff(this.#failures++);
    }
  }

  async #connect(): Promise<Ending> {
    const token = await accessToken().catch(() => undefined);
    if (!token || this.#isClosed) return { code: DraftClose.TryAgainLater, reason: '' };
    const join = {
      type: 'join',
      token,
      stateVector: Y.encodeStateVector(this.doc),
      documentId: this.#documentId,
      hasUnsent: this.state.changes !== 'stored' || this.#outbox.adopt().length > 0,
    } as const;
    this.#socket = openDraftSocket(this.#schemaId, join, (message) => this.#receive(message));
    return this.#socket.ended;
  }

  #receive(message: ServerMessage): void {
    if (message.type === 'welcome') this.#arrive(message);
    else if (message.type === 'update') Y.applyUpdate(this.doc, message.update);
    else if (message.type === 'replaced') this.#onReplaced?.(message.update);
    else if (message.type === 'peers') this.store.setState({ peers: message.peers });
    else if (message.type === 'standing') {
      this.store.setState({ canWrite: message.canWrite, latestVersion: message.latestVersion });
      this.#sendSoon();
    } else if (message.type === 'stored') {
      this.#inFlight = undefined;
      this.#failures = 0;
      this.#account();
    }
  }

  #arrive({
    documentId,
    update,
    snapshot,
    canWrite,
    latestVersion,
  }: Extract<ServerMessage, { type: 'welcome' }>): void {
    const { doc } = this;
    this.#documentId = documentId;
    const left = this.#outbox.adopt().filter((unsent) => unsent.documentId === documentId);
    const editedBases = [
      ...left.map(({ baseVersion }) => baseVersion),
      ...(this.state.changes === 'stored' ? [] : [this.state.baseVersion]),
    ];
    Y.applyUpdate(doc, update);
    const base = baseVersionOf(doc);
    for (const unsent of left) Y.applyUpdate(doc, unsent.update);

    // Worked out anew, so that it does not matter which messages of the last connection arrived.
    const stored = Y.decodeSnapshot(snapshot);
    const isAhead = !Y.equalSnapshots(stored, Y.snapshot(doc));
    this.#inFlight = undefined;
    this.#unsent = isAhead ? Y.encodeStateAsUpdate(doc, Y.encodeStateVector(stored.sv)) : undefined;
    if (!isAhead) this.#failures = 0;
    if (isAhead && editedBases.some((edited) => edited < base)) this.store.setState({ crossedVersion: base });
    this.#isPresenceDue = true;
    this.store.setState({
      isLoaded: true,
      isLive: true,
      isRefused: false,
      trouble: '',
      canWrite,
      latestVersion,
    });
    this.#account();
  }

  #queue(update: Uint8Array): void {
    this.#unsent = merged(this.#unsent, update);
    this.#account();
  }

  /** Keeps what is not confirmed, says where it is, and sees that it is sent. */
  #account(): void {
    const open = merged(this.#inFlight, this.#unsent);
    if (!open) this.#outbox.clear();
    if (!open && this.#isClosed) this.#socket?.close();
    const unsent = open && {
      documentId: this.#documentId ?? '',
      baseVersion: this.state.baseVersion,
      update: open,
    };
    const changes = !unsent ? 'stored' : this.#outbox.keep(unsent) ? 'in this browser' : 'in this tab';
    if (changes !== this.state.changes) this.store.setState({ changes });
    // What one action does in several transactions goes in one message.
    queueMicrotask(() => this.#sendSoon());
  }

  #sendSoon(): void {
    const { isLive, canWrite } = this.state;
    const update = canWrite && !this.#inFlight && this.#unsent;
    if (this.#timer || !isLive || !(update || this.#isPresenceDue)) return;
    if (update) {
      [this.#inFlight, this.#unsent] = [update, undefined];
      this.#socket?.send({ type: 'update', update });
    }
    if (this.#isPresenceDue) this.#socket?.send({ type: 'presence', ...this.#presence });
    this.#isPresenceDue = false;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#sendSoon();
    }, SEND_EVERY_MS);
  }
}

function merged(first: Uint8Array | undefined, second: Uint8Array | undefined): Uint8Array | undefined {
  return first && second ? Y.mergeUpdates([first, second]) : (first ?? second);
}

export function useDraft<Slice>(draft: LiveDraft, slice: (state: DraftState) => Slice): Slice {
  return useStore(draft.store, slice);
}
