import { Hono } from 'hono';
import { etag } from 'hono/etag';
import * as z from 'zod';
import { checkCompatibility, toolVersion } from '../../engine/template/compatibility.ts';
import type { Answers } from '../../engine/template/form/form.ts';
import { CATEGORIES } from '../../engine/template/format/categories.ts';
import { isRange, STABILITIES } from '../../engine/template/versions.ts';
import { jsonBody, limitBody } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { nextCursor, pageParameters, queryString } from '../../platform/http/query.ts';
import { HOUR } from '../../platform/time.ts';
import { oneOf, optionalProse, requiredText, singleLine } from '../../platform/validation.ts';
import { signedIn, signedInOrKey } from '../accounts/index.ts';
import { findTemplate } from './access.ts';
import { analyticsOf } from './analytics.ts';
import { describeTemplate, indexDocument, listCategories, listTemplates } from './catalogue.ts';
import { downloadRelease, generateZip, resolveRelease } from './downloads.ts';
import { detailsOf } from './engine.ts';
import { anyone, attachment, readSubmission, stocked } from './http.ts';
import { publishTemplate } from './publish.ts';
import { contentsOf, listReleases, presentRelease } from './releases.ts';
import { deleteReview, listReviews, saveReview, setHelpful, setStar } from './reviews.ts';
import { deprecateRelease, transferTemplate, withdrawTemplate } from './stewardship.ts';
import { recordGeneration } from './usage.ts';

const term = z.string().trim().max(200, 'must be at most 200 characters').optional();

const terms = z
  .union([z.string(), z.array(z.string())])
  .transform((given) =>
    [given]
      .flat()
      .flatMap((list) => list.split(',').map((each) => each.trim()))
      .filter(Boolean),
  )
  .optional();

const listing = pageParameters.extend({
  q: term,
  category: oneOf(CATEGORIES).optional(),
  stability: oneOf(STABILITIES).optional(),
  tags: terms,
  features: terms,
  author: term,
});

const versioned = z.object({
  version: requiredText()
    .refine(
      (text) => text === 'latest' || isRange(text),
      'must be a version, a range such as ^1.2.0, or latest',
    )
    .optional(),
});

const tool = z.string().refine(toolVersion, 'must be a version, such as 22.1.0').optional();
const environment = versioned.extend({
  format: tool,
  node: tool,
  npm: tool,
  platform: singleLine(50).optional(),
});

const generation = z.strictObject({
  ...versioned.shape,
  answers: z.record(z.string(), z.unknown(), 'must be an object').default({}),
});

const randomId = requiredText()
  .regex(/^[\w-]{8,64}$/, 'must be 8 to 64 letters, digits or hyphens')
  .optional();

/** Strict, so that no client can leave answers here. */
const report = z.strictObject({
  kind: oneOf(['new', 'upgrade']).default('new'),
  success: z.boolean('must be true or false'),
  durationMs: z
    .number('must be a number')
    .min(0, 'must not be negative')
    .max(HOUR, 'must be at most an hour'),
  project: randomId,
  user: randomId,
});

const stars = 'must be a whole number from 1 to 5';
const review = z.strictObject({
  rating: z.int(stars).min(1, stars).max(5, stars),
  text: optionalProse(5000),
});

/** Apart, since an archive is over the limit on other bodies. */
export const publishingRoutes = new Hono<AppEnv>().post(
  '/',
  stocked,
  signedInOrKey,
  limitBody('templateBodyBytes'),
  async (c) => {
    const { release, warnings } = await publishTemplate(c.var.actor, await readSubmission(c));
    return c.json({ name: release.name, ...presentRelease(release), warnings: detailsOf(warnings) }, 201);
  },
);

const searchRoute = new Hono<AppEnv>().get('/', anyone, queryString(listing), async (c) => {
  const { first, after, ...filter } = c.req.valid('query');
  const list = await listTemplates(c.var.reader, filter, { first, after });
  return c.json({ templates: list.nodes, total: await list.totalCount(), nextCursor: nextCursor(list) });
});

export const templateRoutes = new Hono<AppEnv>()
  .use(stocked)
  .route('/', searchRoute)
  .route('/search', searchRoute)
  .get('/categories', anyone, async (c) => c.json({ categories: await listCategories(c.var.reader) }))
  .get('/index', anyone, etag(), async (c) =>
    c.json(await indexDocument(c.var.reader), 200, { 'Cache-Control': 'private, no-cache' }),
  )
  .get('/:name', anyone, queryString(versioned), async (c) =>
    c.json(await describeTemplate(c.var.reader, c.req.param('name'), c.req.valid('query').version)),
  )
  .delete('/:name', signedInOrKey, async (c) => {
    await withdrawTemplate(c.var.actor, c.req.param('name'));
    return c.json({ message: 'The template was withdrawn.' });
  })
  .put('/:name/publisher', signedInOrKey, jsonBody(z.object({ userId: requiredText() })), async (c) => {
    await transferTemplate(c.var.actor, c.req.param('name'), c.req.valid('json').userId);
    return c.json({ message: 'The template was handed over.' });
  })
  .get('/:name/versions', anyone, async (c) => {
    const { name, version } = await findTemplate(c.var.reader, c.req.param('name'));
    return c.json({
      latest: version,
      versions: (await listReleases(c.var.reader, name)).map(presentRelease),
    });
  })
  .put(
    '/:name/versions/:version/deprecation',
    signedInOrKey,
    jsonBody(z.object({ message: singleLine(500) })),
    async (c) => {
      const { name, version } = c.req.param();
      return c.json(
        presentRelease(await deprecateRelease(c.var.actor, name, version, c.req.valid('json').message)),
      );
    },
  )
  .delete('/:name/versions/:version/deprecation', signedInOrKey, async (c) =>
    c.json(
      presentRelease(await deprecateRelease(c.var.actor, c.req.param('name'), c.req.param('version'), null)),
    ),
  )
  .get('/:name/download', anyone, queryString(versioned), async (c) => {
    const release = await resolveRelease(c.var.reader, c.req.param('name'), c.req.valid('query').version);
    const archive = await downloadRelease(c.var.reader, release);
    c.header('X-Checksum-SHA256', release.checksum);
    return attachment(c, archive, `${release.name}-${release.version}.tar.gz`, 'application/gzip');
  })
  .post('/:name/generate', anyone, jsonBody(generation), async (c) => {
    const { version, answers } = c.req.valid('json');
    const release = await resolveRelease(c.var.reader, c.req.param('name'), version);
    return attachment(
      c,
      await generateZip(c.var.reader, release, answers as Answers),
      `${release.name}.zip`,
      'application/zip',
    );
  })
  .get('/:name/compatibility', anyone, queryString(environment), async (c) => {
    const { version, ...given } = c.req.valid('query');
    const release = await resolveRelease(c.var.reader, c.req.param('name'), version);
    const { manifest } = await contentsOf(c.var.reader, release);
    return c.json(checkCompatibility({ ...manifest, stability: release.stability }, given));
  })
  .get('/:name/analytics', anyone, async (c) => c.json(await analyticsOf(c.var.reader, c.req.param('name'))))
  .post('/:name/generations', anyone, jsonBody(report), async (c) => {
    const { name } = await findTemplate(c.var.reader, c.req.param('name'));
    await recordGeneration(c.var.reader, name, c.req.valid('json'));
    return c.json({ message: 'It was counted.' });
  })
  .on(['PUT', 'DELETE'], '/:name/star', signedIn, async (c) =>
    c.json(await setStar(c.var.actor, c.req.param('name'), c.req.method === 'PUT')),
  )
  .get('/:name/reviews', anyone, queryString(pageParameters), async (c) => {
    const list = await listReviews(c.var.reader, c.req.param('name'), c.req.valid('query'));
    return c.json({
      reviews: list.nodes,
      own: list.own,
      total: await list.totalCount(),
      nextCursor: nextCursor(list),
    });
  })
  .put('/:name/review', signedIn, jsonBody(review), async (c) =>
    c.json(await saveReview(c.var.actor, c.req.param('name'), c.req.valid('json'))),
  )
  .delete('/:name/reviews/:id', signedIn, async (c) => {
    await deleteReview(c.var.actor, c.req.param('name'), c.req.param('id'));
    return c.json({ message: 'The review was deleted.' });
  })
  .on(['PUT', 'DELETE'], '/:name/reviews/:id/helpful', signedIn, async (c) =>
    c.json(await setHelpful(c.var.actor, c.req.param('name'), c.req.param('id'), c.req.method === 'PUT')),
  );
