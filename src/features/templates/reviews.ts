import { and, desc, eq, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { type Connection, type PageArguments, readPage, toConnection } from '../../platform/pagination.ts';
import { callerIfAny, findTemplate, type Reader } from './access.ts';
import { presentPerson } from './people.ts';
import { helpfulVotes, reviews, stars, templates } from './tables.ts';

type Review = typeof reviews.$inferSelect & { helpful: number; voted: boolean };

const sortKey = z.tuple([z.number(), z.number(), z.string()]);

const HELPFUL = sql<number>`(select count(*) from ${helpfulVotes} where ${helpfulVotes.reviewId} = ${reviews}.id)`;

export async function setStar(actor: Actor, name: string, isStarred: boolean): Promise<object> {
  const {
    db,
    caller: { userId },
  } = actor;
  await findTemplate(actor, name);
  if (isStarred) await db.insert(stars).values({ name, userId }).onConflictDoNothing();
  else await db.delete(stars).where(and(eq(stars.name, name), eq(stars.userId, userId)));
  return { starred: isStarred, stars: await db.$count(stars, eq(stars.name, name)) };
}

/** The most helpful first, and then the newest. */
export async function listReviews(
  reader: Reader,
  name: string,
  paging: PageArguments,
): Promise<Connection<object> & { own: object | null }> {
  const page = readPage(paging, sortKey);
  await findTemplate(reader, name);
  const ofIt = eq(reviews.name, name);
  const after = page.after
    ? sql`(${HELPFUL}, ${reviews.createdAt}, ${reviews.id}) < ${page.after}`
    : undefined;
  const [rows, [own]] = await Promise.all([
    selectReviews(reader, and(ofIt, after), page.size + 1),
    selectReviews(reader, and(ofIt, eq(reviews.userId, callerIfAny(reader)?.userId ?? '')), 1),
  ]);
  const keyOf = ({ helpful, createdAt, id }: Review): z.output<typeof sortKey> => [
    helpful,
    createdAt.getTime(),
    id,
  ];
  const connection = toConnection(page, rows, keyOf, () => reader.db.$count(reviews, ofIt));
  const nodes = await Promise.all(connection.nodes.map((review) => presentReview(reader, review)));
  return { ...connection, nodes, own: own ? await presentReview(reader, own) : null };
}

/** A second one takes the place of the first. */
export async function saveReview(
  actor: Actor,
  name: string,
  { rating, text = null }: { rating: number; text?: string | null },
): Promise<object> {
  const {
    db,
    caller: { userId },
  } = actor;
  await findTemplate(actor, name);
  const now = new Date();
  await db
    .insert(reviews)
    .values({ id: crypto.randomUUID(), name, userId, rating, text, createdAt: now, updatedAt: now })
    .onConflictDoUpdate({ target: [reviews.name, reviews.userId], set: { rating, text, updatedAt: now } });
  return presentReview(actor, await findReview(actor, name, eq(reviews.userId, userId)));
}

export async function deleteReview(actor: Actor, name: string, id: string): Promise<void> {
  const { db, caller } = actor;
  const { userId } = await findReview(actor, name, eq(reviews.id, id));
  if (userId !== caller.userId && caller.role !== 'admin')
    throw new AppError('FORBIDDEN', 'Only its author or an admin can delete a review.');
  await db.delete(reviews).where(eq(reviews.id, id));
}

export async function setHelpful(
  actor: Actor,
  name: string,
  reviewId: string,
  isHelpful: boolean,
): Promise<object> {
  const {
    db,
    caller: { userId },
  } = actor;
  const isIt = eq(reviews.id, reviewId);
  if ((await findReview(actor, name, isIt)).userId === userId)
    throw new AppError('FORBIDDEN', 'You cannot vote on your own review.');
  // From a select, so that a review which has just been deleted is no error of ours.
  const vote = db
    .select({ reviewId: reviews.id, userId: sql<string>`${userId}`.as('user_id') })
    .from(reviews)
    .where(isIt);
  if (isHelpful) await db.insert(helpfulVotes).select(vote).onConflictDoNothing();
  else
    await db
      .delete(helpfulVotes)
      .where(and(eq(helpfulVotes.reviewId, reviewId), eq(helpfulVotes.userId, userId)));
  return presentReview(actor, await findReview(actor, name, isIt));
}

/** For a user's export of their data. */
export async function describeTemplateUse({ db, caller: { userId } }: Actor): Promise<object> {
  const [published, starred, written, votes] = await db.batch([
    db.select({ name: templates.name }).from(templates).where(eq(templates.publisherId, userId)),
    db.select({ name: stars.name }).from(stars).where(eq(stars.userId, userId)),
    db.select().from(reviews).where(eq(reviews.userId, userId)),
    db.select({ reviewId: helpfulVotes.reviewId }).from(helpfulVotes).where(eq(helpfulVotes.userId, userId)),
  ]);
  return { templates: { published, starred, reviews: written, helpfulVotes: votes } };
}

async function findReview(reader: Reader, name: string, matching: SQL): Promise<Review> {
  await findTemplate(reader, name);
  const [review] = await selectReviews(reader, and(eq(reviews.name, name), matching), 1);
  if (!review) throw new AppError('NOT_FOUND', `${name} has no such review.`);
  return review;
}

async function selectReviews(reader: Reader, matching: SQL | undefined, limit: number): Promise<Review[]> {
  const theirs = and(
    eq(helpfulVotes.reviewId, reviews.id),
    eq(helpfulVotes.userId, callerIfAny(reader)?.userId ?? ''),
  );
  const rows = await reader.db
    .select({ review: reviews, helpful: HELPFUL, voter: helpfulVotes.userId })
    .from(reviews)
    .leftJoin(helpfulVotes, theirs)
    .where(matching)
    .orderBy(desc(HELPFUL), desc(reviews.createdAt), desc(reviews.id))
    .limit(limit);
  return rows.map(({ review, helpful, voter }) => ({ ...review, helpful, voted: voter !== null }));
}

async function presentReview(reader: Reader, { name: _, userId, ...review }: Review): Promise<object> {
  return { ...review, author: await presentPerson(reader, userId) };
}
