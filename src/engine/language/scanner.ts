/** What a token is, as far as the text before it tells. */
export type Role =
  | 'comment'
  | 'description'
  | 'keyword'
  | 'definition'
  | 'type'
  | 'field'
  | 'argument'
  | 'directive'
  | 'constant'
  | 'string'
  | 'punctuation';

/** What a name would be here. */
export type Expectation =
  | 'keyword'
  | 'definition'
  | 'extended'
  | 'header'
  | 'member'
  | 'type'
  | 'interface'
  | 'union-member'
  | 'directive'
  | 'directive-argument'
  | 'location'
  | 'value';

export interface Token {
  start: number;
  end: number;
  role: Role;
}

const DEFINING = ['type', 'interface', 'input', 'enum', 'union', 'scalar', 'directive', 'schema'];

// A block string that is not closed runs to the end, and any other string to the end of its line.
const TOKEN =
  /#[^\n]*|"""[^"\\]*(?:(?:\\"""|\\|"(?!""))[^"\\]*)*(?:""")?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[A-Za-z_]\w*|-?\d[\w.+-]*|[^\s,]/g;

/** Reads SDL token by token for highlighting and completion. It takes any text, since that is what an editor holds. */
export class Scanner {
  offset: number;
  expects: Expectation = 'keyword';
  /** The keyword of the definition being read. */
  keyword = '';
  /** The name of the definition being read, and of the last directive that was applied. */
  definition = '';
  directive = '';
  /** The last type and the last name before a colon, which a value belongs to. */
  type = '';
  key = '';
  /** The open brackets. `a` holds a directive's arguments, `l` and `o` a list or an object value. */
  nesting = '';
  readonly #text: string;
  #previous: Role = 'punctuation';
  #isExtension = false;

  /** `offset` is 0, or just after a definition. */
  constructor(text: string, offset = 0) {
    this.#text = text;
    this.offset = offset;
  }

  /** The next token, if it starts before `limit`. */
  next(limit: number = this.#text.length): Token | undefined {
    TOKEN.lastIndex = this.offset;
    const match = TOKEN.exec(this.#text);
    if (!match || match.index >= limit) return undefined;
    const [text] = match;
    this.offset = match.index + text.length;
    const role = this.#read(text, match.index);
    if (role !== 'comment') this.#previous = role;
    return { start: match.index, end: this.offset, role };
  }

  #read(text: string, start: number): Role {
    if (text[0] === '#') return 'comment';
    if (text[0] === '"') return this.expects === 'value' ? this.#finish('string') : 'description';
    if (/^-?\d/.test(text)) return this.#finish('constant');
    if (!/^\w/.test(text)) return this.#readSign(text);
    if (this.nesting && this.#opensDefinition(text, start)) [this.nesting, this.expects] = ['', 'keyword'];
    return this.#readName(text);
  }

  /** Lets one missing bracket spoil a single definition, and not all that follow. */
  #opensDefinition(word: string, start: number): boolean {
    return (
      this.#text[start - 1] === '\n' &&
      DEFINING.includes(word) &&
      /^ \w+ *[{=i@]/.test(this.#text.slice(this.offset, this.offset + 120))
    );
  }

  #readName(name: string): Role {
    switch (this.expects) {
      case 'definition':
      case 'extended':
        this.definition = name;
        return this.#finish('definition');
      case 'directive':
        this.directive = name;
        return this.#finish('directive');
      case 'type':
      case 'interface':
      case 'union-member':
        this.type = name;
        return this.#finish('type');
      case 'location':
      case 'value':
        return this.#finish('constant');
      case 'directive-argument':
        this.key = name;
        return 'argument';
      case 'member':
        if (this.nesting === '{') return this.keyword === 'enum' ? 'constant' : 'field';
        return 'argument';
      default:
        return this.#readKeyword(name);
    }
  }

  #readKeyword(word: string): Role {
    const isExtension = this.#isExtension;
    this.#isExtension = word === 'extend';
    if (DEFINING.includes(word)) {
      this.keyword = word;
      this.expects = word === 'schema' ? 'header' : isExtension ? 'extended' : 'definition';
    } else if (word === 'implements') this.expects = 'interface';
    else if (word === 'on') this.expects = 'location';
    else if (word === 'extend') this.expects = 'keyword';
    else if (word !== 'repeatable') return 'field';
    return 'keyword';
  }

  #readSign(sign: string): Role {
    const isValue = this.expects === 'value';
    if (sign === '@') {
      if (this.keyword === 'directive' && ['definition', 'extended'].includes(this.expects))
        return 'definition';
      this.expects = 'directive';
      return 'directive';
    }
    if (sign === ':') this.expects = /[alo]$/.test(this.nesting) ? 'value' : 'type';
    else if (sign === '=') this.expects = this.nesting ? 'value' : 'union-member';
    else if (sign === '|') this.expects = this.keyword === 'union' ? 'union-member' : 'location';
    else if (sign === '&') this.expects = 'interface';
    else if (sign === '(') this.#open(this.#previous === 'directive' ? 'a' : '(');
    else if (sign === '{') this.#open(isValue ? 'o' : '{');
    else if (sign === '[' && isValue) this.#open('l');
    else if (sign === ']' && this.nesting.endsWith('l')) this.#close(this.nesting.length - 1);
    else if (sign === ')')
      this.#close(Math.max(this.nesting.lastIndexOf('('), this.nesting.lastIndexOf('a')));
    else if (sign === '}')
      this.#close(Math.max(this.nesting.lastIndexOf('{'), this.nesting.lastIndexOf('o')));
    return 'punctuation';
  }

  #open(bracket: string): void {
    this.nesting += bracket;
    this.#finish('punctuation');
  }

  #close(index: number): void {
    if (index >= 0) this.nesting = this.nesting.slice(0, index);
    this.#finish('punctuation');
    if (this.nesting === '' && this.#text[this.offset - 1] === '}') this.expects = 'keyword';
  }

  /** Goes back to whatever the innermost bracket holds. */
  #finish(role: Role): Role {
    const holds: Record<string, Expectation> = { '': 'header', a: 'directive-argument', l: 'value' };
    this.expects = holds[this.nesting.slice(-1)] ?? 'member';
    return role;
  }
}
