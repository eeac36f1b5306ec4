import { gunzipSync, gzipSync } from 'node:zlib';
import { type ParsedTarEntryWithData, packTar, unpackTar } from 'modern-tar';
import { figure, sizeText, TEMPLATE_LIMITS } from './limits.ts';
import { type Problems, refuse } from './problem.ts';
import { inPathOrder, isClutter, type Tree } from './tree.ts';

const PLACE = 'archive';

const startsWith = (bytes: Uint8Array, text: string, offset = 0): boolean =>
  [...text].every((character, index) => bytes[offset + index] === character.charCodeAt(0));

/**
 * The files of a tar, gzipped or not. An entry that may not be there is a problem, and the rest is still read.
 * @throws TemplateError if none of it can be read.
 */
export async function unpackArchive(archive: Uint8Array, problems: Problems): Promise<Tree> {
  const tree: Tree = new Map();
  for (const { header, data = new Uint8Array() } of await entriesOf(archive)) {
    const { name, type, mode = 0 } = header;
    // macOS writes accents as separate characters.
    const parts = name.normalize('NFC').split('/');
    const path = parts.filter((part) => part !== '.' && part !== '').join('/');
    if (/^(?:[/\\]|[a-z]:[/\\])/i.test(name) || name.split(/[/\\]/).includes('..'))
      problems.add(name, 'The path leads out of the template.');
    else if (type === 'directory' || isClutter(path)) continue;
    else if (type === 'symlink' || type === 'link') problems.add(path, LINK_REFUSAL);
    else if (type !== 'file') problems.add(path, 'It is not an ordinary file.');
    else if (tree.has(path)) problems.add(path, 'It is in the archive twice.');
    else tree.set(path, { bytes: data, isExecutable: (mode & 0o100) !== 0 });
  }
  if (tree.size > TEMPLATE_LIMITS.files) refuse(PLACE, `It has over ${figure(TEMPLATE_LIMITS.files)} files.`);
  return withoutWrapper(tree);
}

export const LINK_REFUSAL = 'It is a link. A template can hold only the file itself.';

/** The same files give the same tar, whenever and wherever it is made. */
export async function packArchive(tree: Tree): Promise<Uint8Array> {
  const entries = inPathOrder(tree).map(([name, { bytes, isExecutable }]) => ({
    header: { name, size: bytes.length, mode: isExecutable ? 0o755 : 0o644, mtime: new Date(0) },
    body: bytes,
  }));
  return gzipSync(await packTar(entries));
}

/** SHA-256, in hexadecimal. */
export async function checksumOf(archive: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', archive as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function entriesOf(archive: Uint8Array): Promise<ParsedTarEntryWithData[]> {
  const { archiveBytes, unpackedBytes } = TEMPLATE_LIMITS;
  if (archive.length > archiveBytes) refuse(PLACE, `It is over the limit of ${sizeText(archiveBytes)}.`);
  const damaged = (): never => refuse(PLACE, 'It is damaged or cut short.');
  let tar = archive;
  try {
    // Unlike DecompressionStream, zlib takes the zeros that macOS's tar pads its output with.
    if (startsWith(archive, '\x1f\x8b')) tar = gunzipSync(archive, { maxOutputLength: unpackedBytes });
  } catch (error) {
    if (error instanceof RangeError)
      refuse(PLACE, `It unpacks to over the limit of ${sizeText(unpackedBytes)}.`);
    damaged();
  }
  if (!startsWith(tar, 'ustar', 257))
    refuse(PLACE, 'It is not a tar with files in it. Make one with: tar -czf ../template.tar.gz .');
  return unpackTar(tar, { strict: true }).catch(damaged);
}

/** An archive of the folder itself, as `tar -czf x.tar.gz my-template` and a Git host make it. */
function withoutWrapper(tree: Tree): Tree {
  const paths = [...tree.keys()];
  const wrapper = paths[0]?.match(/^[^/]+\//)?.[0];
  if (!wrapper || !paths.every((path) => path.startsWith(wrapper))) return tree;
  return new Map(Array.from(tree, ([path, file]) => [path.slice(wrapper.length), file]));
}
