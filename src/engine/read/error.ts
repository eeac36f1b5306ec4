import type { Position } from './source.ts';

/** The input could not be read as a schema at all, as opposed to a schema that reads but is invalid. */
export class SchemaReadError extends Error {
  override readonly name = 'SchemaReadError';
  readonly position: Position | null;

  constructor(message: string, position: Position | null = null) {
    super(message);
    this.position = position;
  }
}
