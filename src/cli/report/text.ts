export interface Place {
  file?: string | null;
  line: number | null;
  column: number | null;
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part != null).join(':');
}

/** Messages quote the schema, whose text must not move the cursor or start a line that CI reads as a command. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** As `printable`, for text of several lines, each of which is indented so that none is a command to CI either. */
export function quotedBlock(text: string): string {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => `  | ${printable(line)}`.trimEnd())
    .join('\n');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
