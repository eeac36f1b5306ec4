import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  modify,
  type Node,
  type ParseError,
  parseTree,
} from 'jsonc-parser';
import type { Value } from '../expression/values.ts';

/** Undefined if it is not JSON. Comments and trailing commas are allowed, as in tsconfig.json. */
export function jsonTreeOf(text: string): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? tree : undefined;
}

/** A key is an index where the text has a list, and `-` is past that list's end. */
function pathOf(tree: Node, pointer: string): JSONPath {
  const path: JSONPath = [];
  for (const part of pointer.split('/').slice(1)) {
    const key = part.replaceAll('~1', '/').replaceAll('~0', '~');
    const isInList = findNodeAtLocation(tree, path)?.type === 'array' && /^(?:\d+|-)$/.test(key);
    path.push(isInList ? (key === '-' ? -1 : Number(key)) : key);
  }
  return path;
}

export function valueAt(tree: Node | undefined, pointer: string): Value {
  const node = tree && findNodeAtLocation(tree, pathOf(tree, pointer.replace(/\/-$/, '')));
  return node && getNodeValue(node);
}

/** Sets a value, or removes it if that is undefined, and leaves the rest of the text alone. @throws Error if a value is in the way. */
export function editJson(text: string, tree: Node, pointer: string, value: Value): string {
  const path = pathOf(tree, pointer);
  if (value === undefined && !findNodeAtLocation(tree, path)) return text;
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: '\n' };
  return applyEdits(text, modify(text, path, value, { formattingOptions }));
}
