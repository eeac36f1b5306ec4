import type { ReactNode } from 'react';
import { Markdown, MOST_PARSED } from '../reference/markdown.tsx';

/** A README, a changelog or a guide. */
export function Document({ text }: { text: string }): ReactNode {
  if (!text.trim()) return <p className="muted">Its author has written nothing here.</p>;
  return (
    <div className="stack document">
      {partsOf(text).map((part, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a text never move
        <Markdown key={index} text={part} isDocument />
      ))}
    </div>
  );
}

/** A document can be longer than is safe to parse at once, so it is cut at headings into parts that fit. */
function partsOf(text: string): string[] {
  const parts = [''];
  for (const section of sectionsOf(text)) {
    const last = parts.pop() as string;
    parts.push(...(last.length + section.length > MOST_PARSED ? [last, section] : [last + section]));
  }
  return parts;
}

function sectionsOf(text: string): string[] {
  const sections = [''];
  let fence: string | undefined;
  for (const line of text.split(/(?<=\n)/)) {
    const mark = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (!fence) fence = mark;
    else if (mark?.startsWith(fence)) fence = undefined;
    sections.push(!fence && /^#{1,6} /.test(line) ? line : sections.pop() + line);
  }
  return sections;
}
