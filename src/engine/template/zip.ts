import { Zip, ZipDeflate } from 'fflate';
import { inPathOrder, type Tree } from './tree.ts';

const MADE_ON_UNIX = 3;

/** Entry by entry, since fflate's `zipSync` keeps the paths as an object's keys, and one may be `__proto__`. */
export function zipOf(tree: Tree): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [path, { bytes, isExecutable }] of inPathOrder(tree)) {
    const entry = Object.assign(new ZipDeflate(path), {
      os: MADE_ON_UNIX,
      attrs: (isExecutable ? 0o100755 : 0o100644) << 16,
    });
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
