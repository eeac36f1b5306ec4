import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import type { Database } from '../../platform/database/client.ts';
import { pairIsAmong } from '../../platform/database/conditions.ts';
import type { Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { documentParts } from './tables.ts';

// A document is UTF-8 text, gzipped, in base64, cut into parts that stay well inside D1's 2 MB row.
// Base64 and not a BLOB, which D1 moves as a JSON array of numbers: nearly three times the size.
const PART_LENGTH = 1_000_000;

export interface DocumentRef {
  schemaId: string;
  hash: string;
  /** Before compression. */
  bytes: number;
}

export interface NewDocument extends DocumentRef {
  /** Equal texts of one schema end up stored once. */
  inserts: Statement[];
}

export function newDocument(db: Database, schemaId: string, text: string): NewDocument {
  const plain = Buffer.from(text);
  const hash = createHash('sha256').update(plain).digest('hex');
  const packed = gzipSync(plain).toString('base64');
  const inserts = Array.from({ length: Math.ceil(packed.length / PART_LENGTH) }, (_, part) => {
    const data = packed.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH);
    return db.insert(documentParts).values({ schemaId, hash, part, data });
  });
  // Replaced rather than merged: another release of zlib may pack the same text into different parts.
  return { schemaId, hash, bytes: plain.length, inserts: [deleteDocument(db, schemaId, hash), ...inserts] };
}

export function deleteDocument(db: Database, schemaId: string, hash: string): Statement {
  return db
    .delete(documentParts)
    .where(and(eq(documentParts.schemaId, schemaId), eq(documentParts.hash, hash)));
}

const loadText = batched(async (db, keys: (readonly [schemaId: string, hash: string])[]) => {
  const parts = await db
    .select()
    .from(documentParts)
    .where(pairIsAmong([documentParts.schemaId, documentParts.hash], keys))
    .orderBy(documentParts.part);
  const partsByDocument = Map.groupBy(parts, ({ schemaId, hash }) => `${schemaId} ${hash}`);
  const documents = keys.map((key) => {
    const packed = partsByDocument.get(key.join(' '))?.map(({ data }) => data);
    return { key, text: packed && gunzipSync(Buffer.from(packed.join(''), 'base64')).toString() };
  });
  return indexBy(documents, ({ key }) => key);
});

export type Reader = Pick<Actor, 'db' | 'allowance'>;

/** Counts against the operation's allowance before anything is loaded. */
export async function readDocument(
  actor: Reader,
  { schemaId, hash, bytes }: DocumentRef,
  purpose: 'returnedBytes' | 'analysedBytes',
): Promise<string> {
  actor.allowance.spend(purpose, bytes);
  const text = (await loadText(actor, [schemaId, hash]))?.text;
  if (text === undefined)
    throw new AppError('NOT_FOUND', 'It was deleted or replaced while it was being read.');
  return text;
}

export async function readList<Item>(actor: Reader, document: DocumentRef): Promise<Item[]> {
  return JSON.parse(await readDocument(actor, document, 'returnedBytes'));
}
