import { GraphQLScalarType } from 'graphql';
import { fail } from '../lib/errors.js';
import { timeOf } from '../lib/values.js';

/** Only days, with no time, so that they compare as text. */
export const dateScalar = new GraphQLScalarType({
  name: 'Date',
  parseValue: (value) =>
    typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && timeOf(value) !== undefined
      ? value
      : fail('VALIDATION_FAILED', 'A Date must be a day, like 2030-01-31.'),
});
