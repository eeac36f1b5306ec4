import { and, eq, not, notExists } from 'drizzle-orm';
import * as z from 'zod';
import { type Client, countOperations, type SchemaFile } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { assertThat, optimistically, type Statement } from '../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { parseInput, singleLine } from '../../platform/validation.ts';
import { authorizeEdit } from './access.ts';
import { reading } from './analysis.ts';
import { deleteDocument, newDocument, readDocument } from './documents.ts';
import { schemaEvent } from './events.ts';
import { clients, type Schema, type SchemaClient } from './tables.ts';

export interface ClientKey {
  schemaId: string;
  client: string;
}

export interface SetClientOperationsInput extends ClientKey {
  files: SchemaFile[];
}

const named = z.object({ client: singleLine(100) });
const filed = named.extend({ files: z.array(z.object({ name: singleLine(500), text: z.string() })) });

const loadClients = batched(async (db, schemaIds: string[]) => {
  const rows = await db
    .select()
    .from(clients)
    .where(isAmong(clients.schemaId, schemaIds))
    .orderBy(clients.name);
  const bySchema = Map.groupBy(rows, ({ schemaId }) => schemaId);
  return indexBy([...bySchema], ([schemaId]) => schemaId);
});

export async function listClients(actor: Actor, schemaId: string): Promise<SchemaClient[]> {
  return (await loadClients(actor, schemaId))?.[1] ?? [];
}

/** The document holds the client's name too, so no two clients share one and each can delete its own. */
export async function readClient(
  actor: Actor,
  { schemaId, documentHash: hash, documentBytes: bytes }: SchemaClient,
  purpose: 'returnedBytes' | 'analysedBytes',
): Promise<Client> {
  return JSON.parse(await readDocument(actor, { schemaId, hash, bytes }, purpose));
}

export function setClientOperations(actor: Actor, input: SetClientOperationsInput): Promise<Schema> {
  const { db, caller } = actor;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, input.schemaId);
    const { client: name, files } = parseInput(filed, input);
    const all = await listClients(actor, schema.id);
    const others = all.filter((each) => each.name !== name);
    const document = newDocument(db, schema.id, JSON.stringify({ name, files } satisfies Client));
    requireRoom(others, document.bytes);
    actor.allowance.spend('analysedBytes', document.bytes);
    const operationCount = reading(undefined, () => countOperations(files));
    if (operationCount === 0) throw invalidField('files', 'hold no query, mutation or subscription');

    const client: SchemaClient = {
      schemaId: schema.id,
      name,
      documentHash: document.hash,
      documentBytes: document.bytes,
      operationCount,
      updatedById: caller.userId,
      updatedAt: new Date(),
    };
    const statements = [
      ...removal(actor, schema, all, name),
      ...document.inserts,
      db.insert(clients).values(client),
    ];
    await commit(actor, [...guards(), ...statements], schemaEvent('schema.clients_changed', schema));
    return schema;
  });
}

export function removeClient(actor: Actor, input: ClientKey): Promise<Schema> {
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, input.schemaId);
    const { client: name } = parseInput(named, input);
    const all = await listClients(actor, schema.id);
    if (!all.some((each) => each.name === name))
      throw new AppError('NOT_FOUND', `The schema has no client "${name}".`);
    await commit(
      actor,
      [...guards(), ...removal(actor, schema, all, name)],
      schemaEvent('schema.clients_changed', schema),
    );
    return schema;
  });
}

function requireRoom(others: readonly SchemaClient[], bytes: number): void {
  if (others.length >= LIMITS.clientsPerSchema) {
    throw limitExceeded('clientsPerSchema', `A schema can have at most ${LIMITS.clientsPerSchema} clients.`);
  }
  const total = others.reduce((sum, { documentBytes }) => sum + documentBytes, bytes);
  if (total > LIMITS.knownOperationBytes) {
    const limit = formatBytes(LIMITS.knownOperationBytes);
    throw limitExceeded(
      'knownOperationBytes',
      `The schema's operations would be ${total} bytes, over the limit of ${limit}.`,
    );
  }
}

/** Asserts that no client has come or changed since `all` was read, and deletes the named one if it is there. */
function removal({ db }: Actor, { id }: Schema, all: readonly SchemaClient[], name: string): Statement[] {
  const hashes = all.map(({ documentHash }) => documentHash);
  const unseen = and(eq(clients.schemaId, id), not(isAmong(clients.documentHash, hashes)));
  const old = all.find((each) => each.name === name);
  return [
    assertThat(db, notExists(db.select().from(clients).where(unseen))),
    db.delete(clients).where(and(eq(clients.schemaId, id), eq(clients.name, name))),
    ...(old ? [deleteDocument(db, id, old.documentHash)] : []),
  ];
}
