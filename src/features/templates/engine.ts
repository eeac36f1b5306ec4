import type { Problem } from '../../engine/template/problem.ts';
import { AppError, type ErrorDetail } from '../../platform/errors.ts';

const MAX_DETAILS = 200;

/** Its parsers are large, and most requests need none of them. */
export function loadTemplateEngine(): Promise<typeof import('../../engine/template/index.ts')> {
  return import('../../engine/template/index.ts');
}

export function detailsOf(problems: readonly Problem[]): ErrorDetail[] {
  return problems.slice(0, MAX_DETAILS).map(({ place, message }) => ({ field: place, message }));
}

/** `subject` is what has them, such as "The template". */
export function refusalOf(subject: string, problems: readonly Problem[]): AppError {
  const details = detailsOf(problems);
  const first = details.slice(0, 5).map(({ field, message }) => `${field}: ${message}`);
  const count = problems.length === 1 ? 'a problem' : `${problems.length} problems`;
  return new AppError('VALIDATION_FAILED', `${subject} has ${count}. ${first.join(' ')}`, { details });
}
