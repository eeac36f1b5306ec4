import { Lexer, Source } from 'graphql';

function tokensOf(text) {
  const lexer = new Lexer(new Source(text));
  const tokens = [];
  while (lexer.advance().kind !== '<EOF>') tokens.push(lexer.token);
  return tokens;
}

/** The same schema with numbered comments, commas and line breaks between any of its tokens. */
export function messy(dice, sdl, odds = 0.1) {
  let count = 0;
  let position = 0;
  const noise = () => dice.pick([' ', '\n', '\n\n\t', ', ', ` # c${count++}.\n`, `\n  # c${count++}. "{\n`]);
  const parts = tokensOf(sdl).map(({ start, end }) => {
    const gap = sdl.slice(position, start);
    position = end;
    return gap + (dice.chance(odds) ? noise() : '') + sdl.slice(start, end);
  });
  return parts.join('');
}

const SCRAPS = [
  ...'{}()[]:=!@|&"#\\\n\r,.$ -0aé',
  '"""',
  'type ',
  'extend ',
  'null',
  'implements ',
  '1.e',
  '\uFEFF',
];

/** One slip of the fingers. */
export function mistyped(dice, text) {
  const at = dice.below(text.length + 1);
  return text.slice(0, at) + (dice.chance(0.7) ? dice.pick(SCRAPS) : '') + text.slice(at + dice.below(3));
}

/** One word put in the place of another, which leaves the text parsing and mostly makes it invalid. */
export function misnamed(dice, text) {
  const words = [...text.matchAll(/\b(?:[A-Z]\w*|[a-z]|id|tag|deprecated|oneOf|type|input|interface)\b/g)];
  const { 0: word, index } = dice.pick(words);
  const alike = words.filter(([other]) => /^[A-Z]/.test(other) === /^[A-Z]/.test(word));
  return text.slice(0, index) + dice.pick(alike)[0] + text.slice(index + word.length);
}
