import './editor.css';
import type { ReactNode } from 'react';
import { Scanner } from '../../engine/language/scanner.ts';

/** A few lines of SDL, coloured as in the editor. */
export function Code({ sdl }: { sdl: string }): ReactNode {
  const scanner = new Scanner(sdl);
  const parts: ReactNode[] = [];
  let end = 0;
  for (let token = scanner.next(); token; token = scanner.next()) {
    parts.push(
      sdl.slice(end, token.start),
      <span key={token.start} className={`sdl-${token.role}`}>
        {sdl.slice(token.start, token.end)}
      </span>,
    );
    ({ end } = token);
  }
  return <pre>{parts}</pre>;
}
