import type { Topic } from '../../platform/events/event.ts';

export interface Subscription extends Topic {
  /** Never reused, unlike the id that the client chose. */
  key: number;
  connectionId: string;
  operationId: string;
  /** The `subscribe` message's payload, as JSON. */
  request: string;
  /** It gets the events after this sequence. */
  startedAfter: number;
}

/** A hub's subscriptions and its progress through each project's events. Its SQLite outlives eviction. */
export class SubscriptionStore {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
    sql.exec(`
      create table if not exists subscriptions (
        key integer primary key autoincrement,
        connectionId text not null,
        operationId text not null,
        projectId text not null,
        schemaId text,
        request text not null,
        startedAfter integer not null,
        unique (connectionId, operationId)
      );
      create index if not exists subscriptions_by_project on subscriptions (projectId);
      create table if not exists cursors (projectId text primary key, sequence integer not null);`);
  }

  add({
    connectionId,
    operationId,
    projectId,
    schemaId,
    request,
    startedAfter,
  }: Omit<Subscription, 'key'>): void {
    if (!this.isFollowed(projectId)) this.advance(projectId, startedAfter);
    this.#sql.exec(
      `insert into subscriptions (connectionId, operationId, projectId, schemaId, request, startedAfter)
       values (?, ?, ?, ?, ?, ?)`,
      ...[connectionId, operationId, projectId, schemaId, request, startedAfter],
    );
  }

  ofProject(projectId: string): Subscription[] {
    return this.#select('select * from subscriptions where projectId = ?', projectId);
  }

  keysOfProject(projectId: string): Set<number> {
    const rows = this.#select<Subscription>('select key from subscriptions where projectId = ?', projectId);
    return new Set(rows.map(({ key }) => key));
  }

  isFollowed(projectId: string): boolean {
    return this.#select('select 1 from subscriptions where projectId = ? limit 1', projectId).length > 0;
  }

  operationIds(connectionId: string): string[] {
    const query = 'select operationId from subscriptions where connectionId = ?';
    return this.#select<Subscription>(query, connectionId).map(({ operationId }) => operationId);
  }

  remove(connectionId: string, operationId: string): void {
    this.#sql.exec(
      'delete from subscriptions where connectionId = ? and operationId = ?',
      connectionId,
      operationId,
    );
  }

  removeConnection(connectionId: string): void {
    this.#sql.exec('delete from subscriptions where connectionId = ?', connectionId);
  }

  /** The sequence of the last event delivered. */
  cursor(projectId: string): number {
    const [row] = this.#select<{ sequence: number }>(
      'select sequence from cursors where projectId = ?',
      projectId,
    );
    return row?.sequence ?? 0;
  }

  advance(projectId: string, sequence: number): void {
    this.#sql.exec('insert or replace into cursors (projectId, sequence) values (?, ?)', projectId, sequence);
  }

  forgetProject(projectId: string): void {
    this.#sql.exec('delete from cursors where projectId = ?', projectId);
  }

  clear(): void {
    this.#sql.exec('delete from subscriptions; delete from cursors;');
  }

  #select<Row>(query: string, ...values: string[]): Row[] {
    return this.#sql.exec(query, ...values).toArray() as Row[];
  }
}
