const MAX_LENGTH = 120;
const MAX_EXTENSION_LENGTH = 12;

/** Controls, and the marks that can make `exe.gpj` look like `jpg.exe`. Joiners stay, since Persian and emoji need them. */
const UNSEEN = /[\p{Cc}\p{Zl}\p{Zp}\u200B\u200E\u200F\u061C\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

/** Without its folders, and without what could mislead a reader or fail on a disk. */
export function cleanFileName(given: string): string {
  const name = given
    .toWellFormed()
    .normalize('NFC')
    .replace(/^.*[\\/]/s, '')
    .replace(UNSEEN, '')
    .replace(/[:*?"<>|]/g, '_')
    .replace(/^\s+|[\s.]+$/g, '');
  const letters = [...name];
  if (letters.length <= MAX_LENGTH) return name || 'file';
  const ending = /\.[^.]*$/.exec(letters.slice(-MAX_EXTENSION_LENGTH).join(''))?.[0] ?? '';
  return letters.slice(0, MAX_LENGTH - ending.length).join('') + ending;
}

/** Always an attachment, with the name for old clients in ASCII and for the rest as RFC 8187 has it. */
export function dispositionOf(fileName: string): string {
  const plain = fileName
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.() -]| {2,}/gu, '_');
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
