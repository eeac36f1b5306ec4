import { join } from 'node:path';

export function fromRoot(...segments: string[]): string {
  return join(import.meta.dirname, '..', ...segments);
}
