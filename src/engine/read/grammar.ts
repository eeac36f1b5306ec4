// Patterns for the type definitions that make up nearly all of a schema. They find where one ends many times
// faster than parsing it. Whatever they match, graphql-js parses to the same end; whatever they do not match,
// right or wrong, is left to graphql-js. Each has one way to match a text, so a failure takes linear time.

const { raw } = String;

const BLANKS = raw`[\t\n\r ,\uFEFF]*`;
const IGNORED = raw`${BLANKS}(?:#[^\n\r]*(?![^\n\r])${BLANKS})*`;

const token = (pattern: string): string => `${IGNORED}(?:${pattern})`;
const optional = (pattern: string): string => `(?:${pattern})?`;
const any = (pattern: string): string => `(?:${pattern})*`;
const inParentheses = (item: string): string => `${token(raw`\(`)}(?:${item})+${token(raw`\)`)}`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');

const WORD = raw`[A-Za-z_]\w*\b`;
const NUMBER = raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])`;
const BLOCK_STRING = raw`"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""`;
const STRING = raw`${BLOCK_STRING}|"(?!"")[^"\\\n\r]*(?:\\["\\/bfnrt][^"\\\n\r]*)*"`;

const NAME = token(WORD);
const COLON = token(':');
const DESCRIPTION = optional(token(STRING));

function value(depth: number): string {
  const simple = `${WORD}|${NUMBER}|${STRING}`;
  if (depth === 0) return token(simple);
  const inner = value(depth - 1);
  return token(
    raw`${simple}|\[${any(inner)}${token(raw`\]`)}|\{${any(NAME + COLON + inner)}${token(raw`\}`)}`,
  );
}

const VALUE = value(1);
const TYPE = raw`(?:${WORD}|\[${WORD}!?\])!?`;
const DIRECTIVES = any(token('@') + NAME + optional(inParentheses(NAME + COLON + VALUE)));
const DEFAULT = optional(token('=') + VALUE);
const ARGUMENTS = optional(inParentheses(DESCRIPTION + NAME + COLON + token(TYPE) + DEFAULT + DIRECTIVES));

const CAPTURED_NAME = token(`(${WORD})`);
const CAPTURED_TYPE = COLON + token(`(${TYPE})`);
const namesJoinedBy = (separator: string): string =>
  optional(token(separator)) + NAME + any(token(separator) + NAME);

export const SPACE = sticky(IGNORED);

/** Captures the keyword and the name. */
export const HEADER = sticky(
  DESCRIPTION + token(raw`(scalar|type|interface|union|enum|input)\b`) + CAPTURED_NAME,
);

export const INTERFACES = sticky(token(raw`implements\b`) + namesJoinedBy('&'));
export const APPLIED_DIRECTIVES = sticky(DIRECTIVES);
export const UNION_MEMBERS = sticky(token('=') + namesJoinedBy(raw`\|`));
export const OPENING_BRACE = sticky(token(raw`\{`));
export const CLOSING_BRACE = sticky(token(raw`\}`));

/** These capture the member's name, and its type where it has one. */
export const FIELD = sticky(DESCRIPTION + CAPTURED_NAME + ARGUMENTS + CAPTURED_TYPE + DIRECTIVES);
export const INPUT_FIELD = sticky(DESCRIPTION + CAPTURED_NAME + CAPTURED_TYPE + DEFAULT + DIRECTIVES);
export const ENUM_VALUE = sticky(DESCRIPTION + token(raw`(?!(?:true|false|null)\b)(${WORD})`) + DIRECTIVES);

/** What can follow a definition and cannot be more of it. */
export const BOUNDARY = sticky(
  token(raw`$|"|(?:scalar|type|interface|union|enum|input|directive|schema|extend)\b`),
);
