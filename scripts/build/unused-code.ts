import { type ESTree, parseSync, Visitor } from 'vite';

/** Texts by their paths. */
export type Files = Map<string, string>;

interface Span {
  start: number;
  end: number;
}

/** A declaration or a method, with the comments above it. A public method's name begins with a dot. */
interface Part extends Span {
  name: string;
}

interface Module {
  text: string;
  imports: ESTree.ImportDeclaration[];
  parts: Part[];
  /** Where each name occurs outside the imports. A property's begins with a dot. */
  mentions: { name: string; at: number }[];
}

/**
 * Takes the declarations and methods that no TypeScript file uses out of those that `isLibrary` picks, and drops a file
 * that is left empty. It goes by names, so it keeps a method whose name something else has too.
 */
export function withoutUnusedCode(files: Files, isLibrary: (path: string) => boolean): Files {
  const modules = [...files].flatMap(([path, text]) =>
    path.endsWith('.ts') ? { path, ...read(path, text) } : [],
  );
  const shared = new Set(
    modules.flatMap(({ imports, mentions }) => [
      ...imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
      ...mentions.map(({ name }) => name).filter((name) => name.startsWith('.')),
    ]),
  );
  const pruned = new Map(files);
  for (const module of modules.filter(({ path }) => isLibrary(path))) {
    const text = prune(module, shared);
    if (text) pruned.set(module.path, text);
    else pruned.delete(module.path);
  }
  // What has gone may have been all that used something else.
  const isSettled = [...files].every(([path, text]) => pruned.get(path) === text);
  return isSettled ? files : withoutUnusedCode(pruned, isLibrary);
}

function read(path: string, text: string): Module {
  const { program } = parseSync(path, text);
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration');
  const mentions: Module['mentions'] = [];
  const properties = new Set<number>();
  new Visitor({
    MemberExpression({ property, computed }) {
      if (!computed) properties.add(property.start);
    },
    ObjectPattern(pattern) {
      for (const each of pattern.properties)
        if (each.type === 'Property' && each.key.type === 'Identifier')
          mentions.push({ name: `.${each.key.name}`, at: each.start });
    },
    PrivateIdentifier({ name, start: at }) {
      mentions.push({ name: `#${name}`, at });
    },
    Identifier({ name, start: at }) {
      if (!isWithin(imports, at)) mentions.push({ name: properties.has(at) ? `.${name}` : name, at });
    },
  }).visit(program);
  return { text, imports, parts: partsOf(program.body, 0), mentions };
}

function partsOf(nodes: ESTree.Node[], start: number): Part[] {
  return nodes.flatMap((node, index) => {
    const declaration = (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
    const name = nameOf(declaration);
    const methods =
      declaration.type === 'ClassDeclaration'
        ? partsOf(declaration.body.body, declaration.body.start + 1)
        : [];
    return name ? [{ name, start: nodes[index - 1]?.end ?? start, end: node.end }, ...methods] : [];
  });
}

function nameOf(node: ESTree.Node): string | undefined {
  if (node.type === 'MethodDefinition') {
    if (node.key.type === 'PrivateIdentifier') return `#${node.key.name}`;
    return node.kind !== 'constructor' && node.key.type === 'Identifier' ? `.${node.key.name}` : undefined;
  }
  const { id } = (node.type === 'VariableDeclaration' ? node.declarations[0] : node) as {
    id?: { name?: string };
  };
  return id?.name;
}

const isWithin = (spans: Span[], at: number): boolean =>
  spans.some(({ start, end }) => at >= start && at < end);

function prune({ text, imports, parts, mentions }: Module, shared: Set<string>): string {
  const isUsedHere = (name: string): boolean => {
    const own = parts.filter((part) => part.name === name);
    return mentions.some((mention) => mention.name === name && !isWithin(own, mention.at));
  };
  const unused = parts.filter(({ name }) => !shared.has(name) && !isUsedHere(name));
  const outermost = unused.filter(
    (part) =>
      !isWithin(
        unused.filter((other) => other !== part),
        part.start,
      ),
  );
  const edits = [
    ...imports.map((node) => ({
      start: node.start,
      end: node.end + 1,
      text: importKeeping(node, text, isUsedHere),
    })),
    ...outermost.map(({ start, end }) => ({ start, end, text: '' })),
  ];
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), text)
    .trimStart();
}

/** With the end of its line. */
function importKeeping(
  node: ESTree.ImportDeclaration,
  text: string,
  isUsed: (name: string) => boolean,
): string {
  const source = ({ start, end }: Span): string => text.slice(start, end);
  const kept = node.specifiers.filter(({ local }) => isUsed(local.name));
  if (kept.length === node.specifiers.length) return `${source(node)}\n`;
  return kept.length === 0
    ? ''
    : `${source(node).replace(/\{.*\}/s, `{ ${kept.map(source).join(', ')} }`)}\n`;
}
