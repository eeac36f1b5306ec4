import * as z from 'zod';
import { CATEGORIES } from '../../engine/template/format/categories.ts';
import { STABILITIES } from '../../engine/template/versions.ts';
import {
  anyObject,
  count,
  creates,
  does,
  flag,
  gives,
  named,
  nextCursor,
  type Section,
  text,
  time,
} from '../description.ts';

const stability = z.enum(STABILITIES);
const category = z.enum(CATEGORIES);
const person = z.object({ id: text, name: text }).nullable();
const author = z.object({ name: text, email: text.optional(), url: text.optional() });
const words = z.array(text);
const figure = z.number().nullable();

const release = named(
  'Release',
  z.object({
    version: text,
    stability,
    deprecation: text.nullable(),
    breaking: flag,
    checksum: text,
    size: count,
    publishedAt: time,
  }),
);

const versions = z.array(release);
const about = { name: text, category, description: text, keywords: words, features: words };

const template = named(
  'Template',
  release.extend({
    ...about,
    author: author.nullable(),
    license: text.nullable(),
    builtIn: flag,
    projectId: text.nullable(),
    downloads: count,
    stars: count,
    starred: flag,
    rating: z.object({ average: figure, count }),
  }),
);

const review = named(
  'Review',
  z.object({
    id: text,
    rating: count,
    text: text.nullable(),
    author: person,
    helpful: count,
    voted: flag,
    createdAt: time,
    updatedAt: time,
  }),
);

const page = { templates: z.array(template), total: count, nextCursor };
const star = { starred: flag, stars: count };

export const TEMPLATES: Section = {
  tag: 'Templates',
  base: '/api/v1/templates',
  routes: {
    'POST ': creates(
      'Publish a version',
      { name: text, ...release.shape, warnings: z.array(z.object({ field: text, message: text })) },
      {
        sends: {
          'multipart/form-data': z.object({
            template: z.file(),
            manifest: z.file().optional(),
            projectId: text.optional(),
          }),
        },
      },
    ),
    'GET ': gives('List templates', page),
    'GET /search': gives('Search templates, as the list does with q', page),
    'GET /categories': gives('Count the templates in each category', {
      categories: z.array(z.object({ name: category, count })),
    }),
    'GET /index': {
      summary: 'List every template and version, with an ETag',
      answers: {
        200: z.object({
          format: text,
          templates: z.array(
            z.object({
              ...about,
              latest: text,
              stability,
              author: author.optional(),
              license: text.optional(),
              versions,
            }),
          ),
        }),
        304: null,
      },
    },
    'GET /:name': gives(
      'Get a version of a template',
      template.extend({
        latest: text,
        versions,
        publisher: person,
        manifest: anyObject,
        form: anyObject,
        readme: text,
        changelog: text,
        guide: text.nullable(),
      }),
    ),
    'DELETE /:name': does('Withdraw a template', { credential: 'session' }),
    'PUT /:name/publisher': does('Hand a template over', { credential: 'session' }),
    'GET /:name/versions': gives('List its versions', { latest: text, versions }),
    'PUT /:name/versions/:version/deprecation': gives('Deprecate a version', release),
    'DELETE /:name/versions/:version/deprecation': gives('Take a deprecation back', release),
    'GET /:name/download': { summary: 'Download its archive', answers: { 200: 'application/gzip' } },
    'POST /:name/generate': { summary: 'Generate a project', answers: { 200: 'application/zip' } },
    'GET /:name/compatibility': gives('Check it against an environment', {
      compatible: flag,
      issues: words,
      warnings: words,
    }),
    'GET /:name/analytics': gives('Get its figures', {
      downloads: z.object({
        total: count,
        month: count,
        week: count,
        daily: z.array(z.object({ date: text, count })),
      }),
      generations: z.object({
        total: count,
        succeeded: count,
        failed: count,
        successRate: figure,
        averageDurationMs: figure,
      }),
      activeProjects: count,
      users: z.object({ new: count, returning: count }),
      trend: z.object({ direction: z.enum(['up', 'down', 'flat']), percent: figure }),
      rank: count,
    }),
    'POST /:name/generations': does('Report a generation or an upgrade'),
    'PUT /:name/star': gives('Star it', star),
    'DELETE /:name/star': gives('Take your star back', star),
    'GET /:name/reviews': gives('List its reviews', {
      reviews: z.array(review),
      own: review.nullable(),
      total: count,
      nextCursor,
    }),
    'PUT /:name/review': gives('Write or replace your review', review),
    'DELETE /:name/reviews/:id': does('Delete a review'),
    'PUT /:name/reviews/:id/helpful': gives('Vote for a review', review),
    'DELETE /:name/reviews/:id/helpful': gives('Take your vote back', review),
  },
};
