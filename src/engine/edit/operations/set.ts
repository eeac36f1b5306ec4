import { Kind } from 'graphql';
import { printString } from 'graphql/language/printString.js';
import { KEYWORDS } from '../../read/definition.ts';
import { spanOf } from '../../read/parser.ts';
import { indented } from '../../text/layout.ts';
import { directivesList, endOfList, type List } from '../../text/lists.ts';
import { deleteItems } from '../delete.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { insertItem, plain } from '../insert.ts';
import { prune } from '../prune.ts';
import { writeDescription, writeLocations, writeType, writeValue } from '../write.ts';
import { typeKindOf } from './add.ts';

export function setType(draft: Draft, { coordinate, type }: EditOperations['setType']): void {
  const { node } = draft.find(coordinate);
  if (!('type' in node))
    throw new EditError(`${coordinate} is not a field or an argument, so it has no type.`);
  draft.replace(spanOf(node.type), writeType(type));
}

export function setDefault(draft: Draft, { coordinate, value }: EditOperations['setDefault']): void {
  const { node } = draft.find(coordinate);
  if (node.kind !== Kind.INPUT_VALUE_DEFINITION) {
    throw new EditError(`${coordinate} is not an argument or an input field, so it has no default.`);
  }
  if (value == null) prune(draft, node.defaultValue ? [node.defaultValue] : []);
  else if (node.defaultValue) draft.replace(spanOf(node.defaultValue), writeValue(value));
  else draft.insert(spanOf(node.type).end, ` = ${writeValue(value)}`);
}

export function setDescription(
  draft: Draft,
  { coordinate, description }: EditOperations['setDescription'],
): void {
  const { node } = draft.find(coordinate);
  if (!('description' in node))
    throw new EditError(`${coordinate} is only extended here, and an extension has no description.`);
  const old = node.description;
  if ((old?.value ?? '') === (description ?? '')) return;

  const { start } = spanOf(node);
  const layout = draft.layoutAt(start);
  const end = old ? spanOf(old).end : start;
  if (!description) {
    const blanks = /^\s*/.exec(layout.slice(end, layout.skipSpace(end)))?.[0] ?? '';
    draft.replace({ start, end: end + blanks.length }, '');
  } else if (layout.startsLine(start)) {
    const indent = layout.indentAt(start);
    const text = indented(
      writeDescription(description, old?.block ?? layout.prefersBlockStrings),
      indent,
    ).trimStart();
    draft.replace({ start, end }, old ? text : `${text}\n${indent}`);
  } else {
    // Two quotes right before a third would open a block string.
    const space = layout.slice(start - 1, start) === '"' ? ' ' : '';
    draft.replace({ start, end }, space + printString(description) + (old ? '' : ' '));
  }
}

export function setKind(draft: Draft, { coordinate, kind }: EditOperations['setKind']): void {
  const [was, now] = [draft.outline.kindOf(coordinate), typeKindOf(kind)];
  const parts = draft.findAll(coordinate);
  const type = draft.outline.type(coordinate);
  if (!was || !type) throw new EditError(`${coordinate} is not a type.`);
  if (was === now) return;

  const isOutput = now === 'object' || now === 'interface';
  const obstacles = {
    fields: !isOutput && now !== 'input' && type.fields.length + type.inputFields.length > 0,
    values: type.values.length > 0,
    members: type.members.length > 0,
    interfaces: !isOutput && type.interfaces.length > 0,
    arguments: !isOutput && type.fields.some((field) => field.arguments),
    defaults: type.inputFields.some((field) => field.defaultValue),
  };
  const [obstacle] = Object.entries(obstacles).find(([, isThere]) => isThere) ?? [];
  if (obstacle)
    throw new EditError(`${coordinate} has ${obstacle}, which a type of kind ${kind} cannot have.`);

  for (const { node } of parts) {
    const { start } = spanOf(node);
    const before =
      'description' in node ? node.description && spanOf(node.description).end : start + 'extend'.length;
    const keyword = draft.layoutAt(start).skipSpace(before ?? start);
    draft.replace({ start: keyword, end: keyword + KEYWORDS[was].length }, KEYWORDS[now]);
  }
}

export function changeDirective(draft: Draft, edit: EditOperations['changeDirective']): void {
  const { coordinate, repeatable } = edit;
  const read = () => {
    const { node } = draft.find(coordinate);
    if (node.kind !== Kind.DIRECTIVE_DEFINITION)
      throw new EditError(`${coordinate} is not a directive's definition.`);
    const layout = draft.layoutAt(spanOf(node).start);
    const keyword = layout.skipSpace(endOfList(directivesList(node, layout), layout));
    const on = node.repeatable ? layout.skipSpace(keyword + 'repeatable'.length) : keyword;
    const list: List = { items: node.locations, anchor: on, open: 'on', close: '', separator: ' | ' };
    return { node, layout, keyword, on, list };
  };

  const { node, layout, keyword, on } = read();
  if (repeatable === true && !node.repeatable) draft.insert(on, 'repeatable ');
  if (repeatable === false && node.repeatable) {
    const end = keyword + 'repeatable'.length;
    draft.replace({ start: keyword, end: layout.slice(end, on).includes('#') ? end : on }, '');
  }
  if (!edit.locations) return;

  const wanted = writeLocations(edit.locations);
  for (const location of wanted.filter((name) => !node.locations.some(({ value }) => value === name))) {
    draft.commit();
    const { list } = read();
    insertItem(draft, list, list.items.length, plain(location));
  }
  draft.commit();
  deleteItems(draft, read().list, (item) => item.kind === Kind.NAME && !wanted.includes(item.value));
}
