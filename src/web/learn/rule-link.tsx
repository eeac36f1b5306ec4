import type { ReactNode } from 'react';
import { EXPLANATIONS } from './explanations.ts';

/** Undefined for the rules of GraphQL itself, whose messages say all that there is to say. */
export function explanationPath(rule: string): string | undefined {
  return Object.hasOwn(EXPLANATIONS, rule) ? `/learn/rules/${rule}` : undefined;
}

/** It opens in a new tab, so that the work stays where it is. */
export function RuleLink({ rule }: { rule: string }): ReactNode {
  const href = explanationPath(rule);
  return href ? (
    <a href={href} target="_blank" rel="noopener" className="link rule-name">
      {rule}
    </a>
  ) : (
    <span className="muted rule-name">{rule}</span>
  );
}

/** A rule's summary, which has code between backticks. */
export function Summary({ text }: { text: string }): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts never move
  return text.split('`').map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
