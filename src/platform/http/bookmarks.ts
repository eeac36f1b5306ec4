import type { MiddlewareHandler } from 'hono';
import { type Database, openDatabase } from '../database/client.ts';
import type { AppEnv } from './context.ts';

export const BOOKMARK_HEADER = 'X-Schemaloom-Bookmark';

const AT_THE_PRIMARY = 'first-primary';
const BOOKMARK = /^[\da-f]{8}(?:-[\da-f]{8,64}){3}$/;

/**
 * Gives reads a D1 session. It begins at the primary, unless the client says by a bookmark how fresh is fresh enough: then any
 * replica that has got that far will do. So a client that knows nothing of bookmarks still reads its own writes.
 */
export const followBookmarks: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { scope } = c.var;
  const given = c.req.header(BOOKMARK_HEADER);
  let reading: { session: D1DatabaseSession; db: Database } | undefined;
  scope.readOnly = () => {
    if (reading) return reading.db;
    const session = scope.env.DB.withSession(given && BOOKMARK.test(given) ? given : AT_THE_PRIMARY);
    reading = { session, db: openDatabase(session as unknown as D1Database) };
    return reading.db;
  };
  await next();
  if (given === undefined || c.res.status === 101) return;
  // Any other request may have written, so it takes the client's bookmark away, and their next read starts at the primary.
  const bookmark = reading?.session.getBookmark();
  c.res.headers.set(BOOKMARK_HEADER, bookmark && BOOKMARK.test(bookmark) ? bookmark : 'none');
};
