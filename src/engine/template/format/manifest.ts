import * as z from 'zod';
import { PLATFORMS } from '../compatibility.ts';
import { isRecord } from '../expression/values.ts';
import type { Problems } from '../problem.ts';
import { isRange, STABILITIES } from '../versions.ts';
import { CATEGORIES } from './categories.ts';
import { parseAt, warnOfUnknownKeys } from './json-file.ts';
import { steps, version } from './steps.ts';

export const MANIFEST_FILE = 'template.json';

/** The registry's own routes. */
const RESERVED_NAMES = ['categories', 'index', 'search'];

const text = (most: number): z.ZodString =>
  z.string().trim().min(1, 'must not be empty').max(most, `must have at most ${most} characters`);

const words = z.array(text(50)).max(50, 'must have at most 50 items');
const range = z.string().refine(isRange, 'must be a semver range, such as >=1.0.0');
const file = text(200).transform((path) => path.replace(/^\.\//, ''));

const manifest = z.object({
  name: z
    .string()
    .regex(/^[a-z][a-z0-9-]*$/, 'must be lower-case letters, digits and hyphens, and start with a letter')
    .max(64, 'must have at most 64 characters')
    .refine((name) => !RESERVED_NAMES.includes(name), `must not be one of: ${RESERVED_NAMES.join(', ')}`),
  version,
  description: z
    .string()
    .trim()
    .min(10, 'must have 10 characters or more')
    .max(500, 'must have at most 500 characters'),
  category: z.enum(CATEGORIES),
  stability: z.enum(STABILITIES).optional(),
  giseVersion: range.optional(),
  author: z
    .union(
      [
        text(100).transform((name) => ({ name })),
        z.object({ name: text(100), email: text(254).optional(), url: text(500).optional() }),
      ],
      'must be a name, or an object with a name',
    )
    .optional(),
  repository: z
    .union(
      [text(500).transform((url) => ({ url })), z.object({ type: text(20).optional(), url: text(500) })],
      'must be a URL, or an object with a url',
    )
    .optional(),
  license: text(100).optional(),
  keywords: words.default([]),
  features: words.default([]),
  dependencies: z.record(z.string(), range).default({}),
  changelog: file.default('CHANGELOG.md'),
  migration: z
    .object({ from: z.array(range).optional(), guide: file.optional(), steps: steps.default([]) })
    .prefault({}),
  compatibility: z
    .object({
      breaking: z.boolean().default(false),
      deprecated: z.array(text(200)).default([]),
      removed: z.array(text(200)).default([]),
      platforms: z
        .array(
          z
            .string()
            .toLowerCase()
            .pipe(z.enum([...PLATFORMS.keys()])),
        )
        .default([]),
    })
    .prefault({}),
  customization: z
    .object({ variables: file.default('template.vars.json'), prompts: file.default('template.prompts.json') })
    .prefault({}),
});

export type Manifest = z.output<typeof manifest>;

export function readManifest(json: unknown, problems: Problems, place = MANIFEST_FILE): Manifest | undefined {
  if (isRecord(json)) warnOfUnknownKeys(`${place}: `, manifest, json, problems);
  return parseAt(`${place}: `, manifest, json, problems);
}
