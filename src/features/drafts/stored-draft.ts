import { Buffer } from 'node:buffer';
import * as Y from 'yjs';
import { applySplices, setBaseVersion, textOf } from '../../drafting/document.ts';
import { DraftClose, MAX_DRAFT_LENGTH } from '../../drafting/protocol.ts';
import { splicesBetween } from '../../drafting/splices.ts';
import { formatBytes, LIMITS } from '../../platform/limits.ts';
import { Refusal, readable } from './messages.ts';

/** A row holds 2 MB. */
const PART_BYTES = 1_000_000;
/** Reading more updates than this makes waking slow, so they are folded into one. */
const MAX_UPDATES = 500;
const DOCUMENT_ID = 'documentId';

type Part = { sequence: number; bytes: ArrayBuffer };

/**
 * A draft in its room's SQLite, as a log of Yjs updates. Every write is synchronous, and the runtime holds back
 * outgoing messages until writes are durable, so whatever a client has been told is stored.
 */
export class StoredDraft {
  readonly #storage: DurableObjectStorage;
  #doc: Y.Doc | undefined;
  #updates = 0;
  #bytes = 0;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
  }

  /** Undefined until `create`. */
  get id(): string | undefined {
    return this.#storage.kv.get(DOCUMENT_ID);
  }

  get doc(): Y.Doc {
    this.#doc ??= this.#load();
    return this.#doc;
  }

  get text(): string {
    return textOf(this.doc).toString();
  }

  create(text: string, version: number): void {
    this.#begin(() => this.replace(text, version));
  }

  /** From a whole document. It gets a new id, so that a page which holds a later state does not mix that in. */
  createFrom(update: Uint8Array): void {
    this.#begin(() => this.apply(update));
  }

  apply(update: Uint8Array): void {
    this.#change(() => {
      readable(() => Y.applyUpdate(this.doc, update));
      return update;
    });
  }

  /** Gives the update that did it. */
  replace(text: string, baseVersion: number): Uint8Array {
    return this.#change(() => {
      const { doc } = this;
      let update: Uint8Array = new Uint8Array();
      doc.once('update', (made) => (update = made));
      doc.transact(() => {
        applySplices(textOf(doc), splicesBetween(this.text, text));
        setBaseVersion(doc, baseVersion);
      });
      return update;
    });
  }

  async destroy(): Promise<void> {
    this.#doc = undefined;
    await this.#storage.deleteAll();
  }

  #begin(fill: () => void): void {
    this.#storage.transactionSync(() => {
      this.#storage.sql.exec(
        'create table updates (sequence integer, part integer, bytes blob not null, primary key (sequence, part))',
      );
      this.#storage.kv.put(DOCUMENT_ID, crypto.randomUUID());
      fill();
    });
  }

  #change(make: () => Uint8Array): Uint8Array {
    try {
      const update = make();
      if (textOf(this.doc).length > MAX_DRAFT_LENGTH)
        throw tooLarge(`A schema can have at most ${formatBytes(LIMITS.sdlBytes)}.`);
      const isDue = this.#updates >= MAX_UPDATES || this.#bytes + update.length > LIMITS.draftBytes;
      this.#storage.transactionSync(() => (isDue ? this.#fold() : this.#append(update)));
      return update;
    } catch (error) {
      // Yjs cannot take an update back, so the document is read again without it.
      this.#doc = undefined;
      throw error;
    }
  }

  #fold(): void {
    const whole = Y.encodeStateAsUpdate(this.doc);
    if (whole.length > LIMITS.draftBytes)
      throw tooLarge(`A draft can take at most ${formatBytes(LIMITS.draftBytes)}.`);
    this.#storage.sql.exec('delete from updates');
    [this.#updates, this.#bytes] = [0, 0];
    this.#append(whole);
  }

  #append(update: Uint8Array): void {
    for (let start = 0; start < update.length; start += PART_BYTES) {
      const { buffer } = update.slice(start, start + PART_BYTES);
      this.#storage.sql.exec(
        'insert into updates values (?, ?, ?)',
        this.#updates,
        start / PART_BYTES,
        buffer,
      );
    }
    this.#updates++;
    this.#bytes += update.length;
  }

  #load(): Y.Doc {
    const doc = new Y.Doc();
    const rows = this.#storage.sql.exec<Part>('select sequence, bytes from updates order by sequence, part');
    const updates = [...Map.groupBy(rows, ({ sequence }) => sequence).values()].map((parts) =>
      Buffer.concat(parts.map(({ bytes }) => new Uint8Array(bytes))),
    );
    doc.transact(() => {
      for (const update of updates) Y.applyUpdate(doc, update);
    });
    this.#updates = updates.length;
    this.#bytes = updates.reduce((sum, { length }) => sum + length, 0);
    return doc;
  }
}

function tooLarge(message: string): Refusal {
  return new Refusal(DraftClose.TooLarge, message);
}
