import { type CSSProperties, type ReactNode, useState } from 'react';

const COLOURS = ['blue', 'purple', 'pink', 'orange', 'green', 'teal'];

/** The same for a person wherever they appear. */
export function colourOf(userId: string): string {
  const sum = [...userId].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return `var(--${COLOURS[sum % COLOURS.length]})`;
}

export function Avatar({
  userId,
  name,
  url,
}: {
  userId: string;
  name: string;
  url?: string | null;
}): ReactNode {
  const [broken, setBroken] = useState<string>();
  if (url && url !== broken)
    return <img className="avatar" src={url} alt="" onError={() => setBroken(url)} />;
  const words = name.split(' ');
  const initials = [words[0], words.at(-1)].map((word = '') => [...word][0]).join('');
  return (
    <span
      className="avatar"
      style={{ '--person': colourOf(userId) } as CSSProperties}
      data-initials={initials.toUpperCase()}
      aria-hidden
    />
  );
}
