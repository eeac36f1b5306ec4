/** `['user', 'id']` for `userID`, `UserId` or `USER_ID`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+\d*(?![a-z])|[A-Z]?[a-z]+\d*|\d+/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

export function camelCase([first = '', ...rest]: readonly string[]): string {
  return first + pascalCase(rest);
}

export function upperCase(words: readonly string[]): string {
  return words.join('_').toUpperCase();
}

const PLURALS: readonly (readonly [RegExp, string])[] = [
  [/s$/, ''],
  [/es$/, ''],
  [/ies$/, 'y'],
  [/ves$/, 'f'],
  [/^people$/, 'person'],
  [/^children$/, 'child'],
];

/** What an English word could be the plural of. The schema's own names tell which is right. */
export function singularsOf(word: string): string[] {
  return PLURALS.filter(([plural]) => plural.test(word)).map(([plural, ending]) =>
    word.replace(plural, ending),
  );
}

/** `a, b and 3 more`. */
export function listSome(names: readonly string[]): string {
  const most = 5;
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
