import { toHexString } from 'lib0/buffer';
import { digest } from 'lib0/hash/sha256';
import { encodeUtf8 } from 'lib0/string';
import type * as Y from 'yjs';
import type { Splice } from './splices.ts';

/** The names of a draft's parts. Stored drafts have them, so they cannot change. */
export const TEXT = 'sdl';
const POSITIONS = 'positions';
const BASE = 'base';

export function textOf(doc: Y.Doc): Y.Text {
  return doc.getText(TEXT);
}

/** Where each type's card stands, by name. Any editor can write anything here. */
export function positionsOf(doc: Y.Doc): Y.Map<unknown> {
  return doc.getMap(POSITIONS);
}

/** In the document, so that it changes together with the text. */
export function baseOf(doc: Y.Doc): Y.Map<unknown> {
  return doc.getMap(BASE);
}

/** The saved version that the draft grew from. */
export function baseVersionOf(doc: Y.Doc): number {
  const version = baseOf(doc).get('version');
  return Number.isSafeInteger(version) && Number(version) > 0 ? Number(version) : 1;
}

export function setBaseVersion(doc: Y.Doc, version: number): void {
  baseOf(doc).set('version', version);
}

/** The splices are in order, apart, and refer to the text as it is. Call it inside a transaction. */
export function applySplices(text: Y.Text, splices: readonly Splice[]): void {
  // One delta walks the text once, where an insert and a delete for each splice would each search it.
  text.applyDelta(
    splices.flatMap(({ start, end, text: inserted }, index) =>
      [
        { retain: start - (splices[index - 1]?.end ?? 0) },
        { delete: end - start },
        { insert: inserted },
      ].filter((step) => Object.values(step)[0]),
    ),
  );
}

/** A draft has LF line endings and no byte-order mark, so that an editor's offsets are the document's. */
export function toDraftText(sdl: string): string {
  return sdl.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** Gives a draft's text the line endings and the byte-order mark of the version that it grew from. */
export function inStyleOf(saved: string, draft: string): string {
  const mark = saved.startsWith('\uFEFF') ? '\uFEFF' : '';
  return mark + toDraftText(draft).replaceAll('\n', /\r\n?|\n/.exec(saved)?.[0] ?? '\n');
}

export function fingerprintOf(text: string): string {
  return toHexString(digest(encodeUtf8(text)));
}
