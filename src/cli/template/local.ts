import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import ignore from 'ignore';
import { decodeText } from '../../engine/read/decode.ts';
import { LINK_REFUSAL, packArchive, unpackArchive } from '../../engine/template/archive.ts';
import { decoding } from '../../engine/template/format/json-file.ts';
import { figure, sizeText, TEMPLATE_LIMITS } from '../../engine/template/limits.ts';
import { type Problems, refuse } from '../../engine/template/problem.ts';
import { isPackedCopy } from '../../engine/template/template.ts';
import { isClutter, type Tree } from '../../engine/template/tree.ts';
import { CannotRun } from '../exit.ts';

/** A folder goes through an archive too, so that it is held to all that the registry would hold it to. */
export async function readLocal(
  path: string,
  problems: Problems,
): Promise<{ tree: Tree; archive: Uint8Array }> {
  const archive = reading(path, () => statSync(path).isDirectory())
    ? await packArchive(reading(path, () => readFolder(path, problems)))
    : reading(path, () => readFileSync(path));
  return { archive, tree: await unpackArchive(archive, problems) };
}

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new CannotRun(
      code === 'ENOENT' ? `There is no folder or archive ${path}.` : `${path} cannot be read: ${message}`,
    );
  }
}

function readFolder(root: string, problems: Problems): Tree {
  const { files, unpackedBytes } = TEMPLATE_LIMITS;
  // Before anything is read, since this may be a home folder given by mistake.
  if (!readdirSync(root).includes('template.json'))
    refuse(root, 'It has no template.json, so it is not a template.');
  const rules = ignore().add(
    existsSync(join(root, '.gitignore'))
      ? decoding('.gitignore', () => decodeText(readFileSync(join(root, '.gitignore'))))
      : '',
  );
  const tree: Tree = new Map();
  let total = 0;
  const walk = (folder: string): void => {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      if (isClutter(path) || isPackedCopy(path)) continue;
      // A folder that was a working project may have an .env, and a published version cannot be changed.
      if (rules.ignores(entry.isDirectory() ? `${path}/` : path))
        problems.warn(path, "It is left out, by the template's .gitignore.");
      else if (entry.isDirectory()) walk(`${path}/`);
      else if (!entry.isFile())
        problems.add(path, entry.isSymbolicLink() ? LINK_REFUSAL : 'It is not an ordinary file.');
      else {
        const { size, mode } = statSync(join(root, path));
        total += size;
        if (total > unpackedBytes)
          refuse(root, `Its files are over the limit of ${sizeText(unpackedBytes)}.`);
        if (tree.size >= files) refuse(root, `It has over ${figure(files)} files.`);
        tree.set(path, { bytes: readFileSync(join(root, path)), isExecutable: (mode & 0o100) !== 0 });
      }
    }
  };
  walk('');
  return tree;
}
