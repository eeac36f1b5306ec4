import type { ExecutionResult, FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import type { Logger } from '../../platform/logger.ts';
import { toApiErrors } from '../errors.ts';

export function formatErrors(errors: readonly unknown[], logger: Logger): GraphQLFormattedError[] {
  return toApiErrors(errors, logger).map((error) => {
    const { http: _status, ...extensions } = error.extensions;
    return { ...error.toJSON(), extensions };
  });
}

export function formatResult({ data, errors }: ExecutionResult, logger: Logger): FormattedExecutionResult {
  return errors ? { data, errors: formatErrors(errors, logger) } : { data };
}
