import { hunksBetween, linesOf } from '../../engine/merge/line-diff.ts';
import { readTextFile } from '../../engine/template/upgrade/text-file.ts';
import type { Change, ProjectFile } from '../../engine/template/upgrade/workspace.ts';

const CONTEXT = 3;

const modeOf = (file: ProjectFile): string => (file.isExecutable ? '100755' : '100644');

/** A unified diff, as Git writes one. */
export function patchOf({ path, before, after }: Change): string {
  const [oldName, newName] = [before ? `a/${path}` : '/dev/null', after ? `b/${path}` : '/dev/null'];
  const head = [`diff --git a/${path} b/${path}`];
  if (before && after && modeOf(before) !== modeOf(after))
    head.push(`old mode ${modeOf(before)}`, `new mode ${modeOf(after)}`);
  if (!before && after) head.push(`new file mode ${modeOf(after)}`);
  if (before && !after) head.push(`deleted file mode ${modeOf(before)}`);

  const [oldText, newText] = [before, after].map((file) => (file ? readTextFile(file.bytes)?.text : ''));
  if (oldText === undefined || newText === undefined) {
    const isSame = before && after && Buffer.compare(before.bytes, after.bytes) === 0;
    return [...head, ...(isSame ? [] : [`Binary files ${oldName} and ${newName} differ`]), ''].join('\n');
  }
  const body = hunksOf(linesOf(oldText), linesOf(newText));
  return [...head, ...(body ? [`--- ${oldName}`, `+++ ${newName}`] : []), body].join('\n');
}

function hunksOf(before: string[], after: string[]): string {
  const groups: ReturnType<typeof hunksBetween>[] = [];
  for (const hunk of hunksBetween(before, after)) {
    const group = groups.at(-1);
    if (group && hunk.start - (group.at(-1)?.end ?? 0) <= 2 * CONTEXT) group.push(hunk);
    else groups.push([hunk]);
  }
  const signed = (sign: string, lines: string[]): string =>
    lines
      .map((line) => sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`))
      .join('');
  const range = (start: number, length: number): string => `${length === 0 ? start : start + 1},${length}`;
  let growth = 0;
  const texts = groups.map((group) => {
    const start = Math.max((group[0]?.start ?? 0) - CONTEXT, 0);
    const end = Math.min((group.at(-1)?.end ?? 0) + CONTEXT, before.length);
    let [text, line, added] = ['', start, 0];
    for (const hunk of group) {
      text +=
        signed(' ', before.slice(line, hunk.start)) +
        signed('-', before.slice(hunk.start, hunk.end)) +
        signed('+', hunk.lines);
      added += hunk.lines.length - (hunk.end - hunk.start);
      line = hunk.end;
    }
    const head = `@@ -${range(start, end - start)} +${range(start + growth, end - start + added)} @@\n`;
    growth += added;
    return head + text + signed(' ', before.slice(line, end));
  });
  return texts.join('');
}
