const HEADER = 'X-Schemaloom-Bookmark';
const NONE = 'none';

let bookmark = NONE;
/** Counts the times that it was dropped, so that an answer which set out before one cannot bring an older bookmark back. */
let drops = 0;

/** After something has changed, the next read must go to the primary database. */
export function dropBookmark(): void {
  bookmark = NONE;
  drops++;
}

/** With a bookmark, a replica near the user can answer a read. */
export async function fetchWithBookmark(
  path: string,
  init: RequestInit & { headers: Record<string, string> },
): Promise<Response> {
  const dropsBefore = drops;
  let next = NONE;
  try {
    const response = await fetch(path, { ...init, headers: { ...init.headers, [HEADER]: bookmark } });
    next = response.headers.get(HEADER) ?? NONE;
    return response;
  } finally {
    if (next === NONE) dropBookmark();
    else if (drops === dropsBefore && (bookmark === NONE || next > bookmark)) bookmark = next;
  }
}
