import { GenerateError } from '../../engine/generate/output.ts';
import { AppError } from '../../platform/errors.ts';

/** Loaded on first use, since few requests need it. */
export const loadGenerators = (): Promise<typeof import('../../engine/generate/index.ts')> =>
  import('../../engine/generate/index.ts');

/** Turns what the engine refuses into the API's error, with its place. */
export function explaining<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerateError)) throw error;
    const { message, position } = error;
    const place = position && `${position.file ? `${position.file}, line` : 'Line'} ${position.line}: `;
    throw new AppError('VALIDATION_FAILED', (place ?? '') + message, { ...position });
  }
}
