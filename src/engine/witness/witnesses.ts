import { type DocumentNode, GraphQLError, parse, print } from 'graphql';
import type { Change } from '../diff/change.ts';
import type { Comparison } from '../diff/comparison.ts';
import { OperationValidator } from '../operations/validator.ts';
import { attemptsFor } from './attempts.ts';
import { reasonWithoutWitness } from './reasons.ts';
import { Routes } from './routes.ts';
import { NO_WAY, Sketch } from './sketch.ts';

/** Each witness costs several validations, and nobody reads more. */
const MAX_WITNESSES = 5000;
const MAX_ATTEMPTS = 12;
const MAX_EFFORT = 1_000_000;

/** A witness is kept only once graphql-js has found it valid before and invalid after. */
export function addWitnesses(changes: readonly Change[], sides: Comparison): void {
  const wanted = changes.filter(
    ({ level, kind }) => level === 'BREAKING' || (level === 'DANGEROUS' && kind === 'FIELD_TYPE_CHANGED'),
  );
  if (wanted.length === 0) return;
  const routes = new Routes(sides, changes);
  const before = new OperationValidator(sides.before);
  const after = new OperationValidator(sides.after);

  let effort = 0;
  const find = (change: Change): string | null => {
    let attempts = 0;
    for (const attempt of attemptsFor(change, sides, routes)) {
      if (attempts++ === MAX_ATTEMPTS) break;
      const sketch = new Sketch(sides.before, routes);
      const document = tryToWrite(() => attempt(sketch));
      effort += sketch.effort;
      if (document && before.accepts(document) && !after.accepts(document)) return print(document);
    }
    return null;
  };
  for (const change of wanted.slice(0, MAX_WITNESSES)) {
    if (effort > MAX_EFFORT) break;
    change.witness = find(change);
    if (!change.witness) change.message += reasonWithoutWitness(change, sides, routes);
  }
}

function tryToWrite(write: () => string): DocumentNode | undefined {
  try {
    return parse(write(), { noLocation: true });
  } catch (error) {
    // A variable can have landed where only a constant may stand, or a chain of fragments be too long to parse.
    if (error === NO_WAY || error instanceof GraphQLError || error instanceof RangeError) return undefined;
    throw error;
  }
}
