import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|third-?party-?notices)/i;

/** Writes the licence of each package that one of the `bundled` files belongs to. */
export function writeLicences(outDir: string, bundled: string[]): void {
  const folders = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  // A package's own source map can name packages that are not installed.
  const notices = [...folders].filter((folder) => existsSync(join(folder, 'package.json'))).map(noticeOf);
  writeFileSync(join(outDir, 'LICENSES.txt'), [...new Set(notices)].sort().join(`\n${'='.repeat(80)}\n\n`));
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const credit = `By ${author?.name ?? author ?? 'its authors'}. The package has no licence file.`;
  return `${name} ${version}${license ? ` (${license})` : ''}\n\n${texts.join('\n\n') || credit}\n`;
}
