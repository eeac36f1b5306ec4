import { GraphQLScalarType } from 'graphql';
import { fail } from './errors.js';
import { timeOf } from './values.js';

function checked(name: string, expected: string, fits: (value: unknown) => boolean): GraphQLScalarType {
  return new GraphQLScalarType({
    name,
    parseValue: (value) => (fits(value) ? value : fail('VALIDATION_FAILED', `${name} must be ${expected}.`)),
  });
}

/** Kept as it was given, and compared as a time. */
export const timeScalar = (name: string): GraphQLScalarType =>
  checked(
    name,
    'like 2030-01-31 or 2030-01-31T09:00:00Z',
    (value) => typeof value === 'string' && timeOf(value) !== undefined,
  );

export const textScalar = (name: string): GraphQLScalarType =>
  checked(name, 'a string', (value) => typeof value === 'string');

export const numberScalar = (name: string): GraphQLScalarType => checked(name, 'a number', Number.isFinite);
