import type { Lesson } from './exercise.ts';
import { INTERFACES, MUTATIONS, QUERIES, TYPES } from './lessons-basics.ts';
import { DIRECTIVES, EVOLVING, PAGINATION, SUBSCRIPTIONS } from './lessons-further.ts';

export const LESSONS: readonly Lesson[] = [
  TYPES,
  QUERIES,
  MUTATIONS,
  INTERFACES,
  SUBSCRIPTIONS,
  PAGINATION,
  DIRECTIVES,
  EVOLVING,
];
