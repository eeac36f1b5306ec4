import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, print, visit } from 'graphql';

export const [OLD_PATH, NEW_PATH] = ['github-14', 'github-16'].map((name) =>
  join(import.meta.dirname, 'node_modules', name, 'schema.graphql'),
);
export const [OLD, NEW] = [OLD_PATH, NEW_PATH].map((path) => readFileSync(path, 'utf8'));

const FIELDS = [...NEW.matchAll(/^ {2}\w+(?=: \w+!?$)/gm)];

/** The new schema with one more letter in a field's name. The rounds spread over the whole text. */
export function withKeystroke(round) {
  const { 0: name, index } = FIELDS[Math.floor(((round * 0.618) % 1) * FIELDS.length)];
  return `${NEW.slice(0, index + name.length)}s${NEW.slice(index + name.length)}`;
}

/**
 * A valid schema of up to that many bytes, with GitHub's mix of types. It has all of the scalars, enums and
 * interfaces that it uses, and objects and inputs as far as they fit, in further copies under new names if need be.
 * A scalar stands for each type that did not fit.
 */
export function scaled(bytes, { described = true } = {}) {
  const { definitions } = visit(parse(NEW, { noLocation: true }), {
    enter: (node) => (described || !node.description ? undefined : { ...node, description: undefined }),
  });
  const isCopied = ({ kind }) => /^(?:Object|InputObject)Type/.test(kind);
  const copied = definitions.filter(isCopied);
  const byName = new Map(definitions.map((node) => [node.name.value, node]));
  const parts = new Map();
  let size = 0;
  const put = (name, text) => {
    size += Buffer.byteLength(text) + 2 - Buffer.byteLength(parts.get(name) ?? '');
    parts.set(name, text);
  };
  const use = ({ name: { value } }) => {
    const node = byName.get(value);
    if (!node || parts.has(value)) return;
    put(value, `scalar ${value}`);
    if (!isCopied(node) && !node.types) add(node, value);
  };
  const add = (node, value) => {
    const own = { ...node, name: { ...node.name, value } };
    visit(own, { NamedType: use, Directive: use });
    put(value, print(own));
  };

  add(byName.get('Query'), 'Query');
  for (let count = 0; size < bytes * 0.98; count++) {
    const node = copied[count % copied.length];
    add(node, node.name.value + (Math.floor(count / copied.length) || ''));
  }
  return [...parts.values()].join('\n\n');
}
