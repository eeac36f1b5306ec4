import * as z from 'zod';
import { hashOf } from '../../model/hash.ts';
import { projectPathProblem } from '../tree.ts';
import { isVersion } from '../versions.ts';

export const version = z
  .string()
  .max(100, 'is too long')
  .refine(isVersion, 'must be a semver version, such as 1.0.0');

const path = z.string().superRefine((text, context) => {
  const message = projectPathProblem(text);
  if (message) context.addIssue({ code: 'custom', message });
});

const pointer = z.string().regex(/^\//, 'must be a JSON pointer, such as /scripts/test');

const action = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('create'), path, content: z.string() }),
  z.strictObject({
    type: z.literal('update'),
    path,
    find: z.string().min(1, 'must not be empty'),
    replace: z.string(),
  }),
  z.strictObject({ type: z.literal('delete'), path }),
  z.strictObject({ type: z.literal('rename'), from: path, to: path }),
  z.strictObject({
    type: z.literal('json'),
    path,
    set: z
      .record(pointer, z.json(), 'must have JSON pointers, such as /scripts/test, as its keys')
      .default({}),
    remove: z.array(pointer).default([]),
  }),
]);

/** Strict, since a misspelt `breaking` would let a step run unasked. */
const step = z.strictObject({
  version,
  description: z.string().trim().min(1, 'must not be empty'),
  id: z.string().min(1, 'must not be empty').optional(),
  breaking: z.boolean().default(false),
  manual: z.boolean().default(false),
  guide: z.string().optional(),
  actions: z.array(action).default([]),
});

export type Step = z.output<typeof step> & { id: string };

/** A step with no id is known by what it does. Its prerelease is left out, so one that moves from 2.0.0-beta.1 to 2.0.0 stays the same step. */
export const steps = z
  .array(step)
  .transform((all): Step[] => {
    const seen = new Map<string, number>();
    return all.map((each) => {
      const deed = JSON.stringify(each.actions.length > 0 ? each.actions : each.description);
      const key = `${each.version.replace(/[-+].*/, '')}-${hashOf(deed).toString(16)}`;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return { ...each, id: each.id ?? `${key}-${seen.get(key)}` };
    });
  })
  .refine(
    (all) => new Set(all.map(({ id }) => id)).size === all.length,
    'must not have two steps with one id',
  );

export type Action = Step['actions'][number];
