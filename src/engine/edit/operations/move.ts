import { type Element, memberNodesOf } from '../../model/elements.ts';
import { endOf } from '../../read/definition.ts';
import { spanOf } from '../../read/parser.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { type ItemText, insertDefinition, neighbourIn } from '../insert.ts';
import { prune } from '../prune.ts';
import { addMember, memberRoleOf } from './add.ts';

/** An element takes along the comments right above it and the one that ends its line. */
export function move(draft: Draft, edit: EditOperations['move']): void {
  const element = draft.find(edit.coordinate);
  const { node, parent, coordinate } = element;
  if (!parent || !('name' in node)) {
    if (edit.to) throw new EditError(`${coordinate} is a definition, and cannot move into another.`);
    if (neighbourIn(edit) !== coordinate) insertDefinition(draft, cut(draft, element).lines, edit);
    return;
  }

  const name = node.name.value;
  const owner = edit.to ?? parent.coordinate;
  const role = memberRoleOf(parent);
  if (memberRoleOf(draft.find(owner)) !== role)
    throw new EditError(`${owner} cannot take the ${role} ${coordinate}.`);
  const isAlone = draft.findAll(owner).flatMap((part) => memberNodesOf(part.node)).length === 1;
  if (owner === parent.coordinate && (neighbourIn(edit) === name || (isAlone && !neighbourIn(edit)))) return;
  const text = cut(draft, element);
  addMember(draft, { ...edit, coordinate: owner, name }, () => text);
}

function cut(draft: Draft, element: Element): ItemText {
  const span = spanOf(element.node);
  const layout = draft.layoutAt(span.start);
  const own = layout.slice(span.start, span.end);
  let text: ItemText = { lines: own, inline: own };
  if (layout.hasOwnLines(span)) {
    const above = layout.commentsAbove(span.start, floorOf(draft, element));
    // Comments that open a file, such as a licence, are the file's.
    const start = above === layout.start ? layout.lineStart(span.start) : above;
    const whole = layout.slice(start, layout.lineEndAfter(span.end) ?? span.end);
    const lines = dedented(whole, layout.indentAt(span.start));
    text = { lines, inline: whole.replace(own, '').includes('#') ? `\n${lines}\n` : own };
    draft.replace({ start, end: layout.lineStart(span.start) }, '');
    draft.commit();
  }
  prune(draft, [draft.find(element.coordinate).node]);
  draft.commit();
  return text;
}

/** The end of what stands before an element, above which no line can be its comment. */
function floorOf({ outline }: Draft, { node, parent }: Element): number {
  const { start } = spanOf(node);
  if (!parent) {
    const above = outline.definitions.findLast((definition) => definition.start < start);
    return above ? endOf(above) : 0;
  }
  const siblings = [...(parent.node.directives ?? []), ...memberNodesOf(parent.node)].map(spanOf);
  return siblings.reduce(
    (floor, { end }) => (end <= start ? Math.max(floor, end) : floor),
    spanOf(parent.node).start,
  );
}

/** Unless every line has the indent, taking it off some would change a block string's value. */
function dedented(text: string, indent: string): string {
  const lines = text.split(/\r\n?|\n/);
  if (!lines.every((line) => line === '' || line.startsWith(indent))) return text.trimStart();
  return lines.map((line) => line.slice(indent.length)).join('\n');
}
