import { defaultFieldResolver, type GraphQLResolveInfo, type GraphQLSchema, isObjectType } from 'graphql';
import { fail } from '../lib/errors.js';
import { between } from './input.js';

const MAX_PAGE_SIZE = 100;

/** Lists inside lists multiply, so an operation has a limit too. */
const MAX_ROWS = 25_000;

const rowsAskedFor = new WeakMap<object, number>();

/** Bounds every field that takes a `limit` or a `first`, so that no resolver has to remember to. */
export function boundLists(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const argument = field.args.find(({ name }) => name === 'limit' || name === 'first');
      if (!argument) continue;
      const checkSize = between(`The ${argument.name} of ${type.name}.${field.name}`, 0, MAX_PAGE_SIZE);
      const { resolve = defaultFieldResolver } = field;
      field.resolve = (parent, args, context, info) => {
        const size = checkSize(args[argument.name] ?? argument.defaultValue ?? MAX_PAGE_SIZE);
        // A subscription has one context for all its events, and each of them gets a limit of its own.
        charge(info.operation.operation === 'subscription' ? rootOf(info.path) : context, size);
        return resolve(parent, { ...args, [argument.name]: size }, context, info);
      };
    }
  }
}

function charge(operation: object, rows: number): void {
  const total = (rowsAskedFor.get(operation) ?? 0) + rows;
  rowsAskedFor.set(operation, total);
  if (total > MAX_ROWS)
    fail(
      'VALIDATION_FAILED',
      `The lists in this operation ask for more than ${MAX_ROWS} rows. Lower their limits.`,
    );
}

function rootOf(path: GraphQLResolveInfo['path']): object {
  return path.prev ? rootOf(path.prev) : path;
}
