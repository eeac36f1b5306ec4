import { type ConstDirectiveNode, Kind } from 'graphql';
import { printString } from 'graphql/language/printString.js';
import type { Element } from '../../model/elements.ts';
import { spanOf } from '../../read/parser.ts';
import { appliedArgumentsList, directivesList } from '../../text/lists.ts';
import { deleteItems, takeComment } from '../delete.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { commented, findPlace, type ItemText, insertItem, neighbourIn, plain } from '../insert.ts';
import { prune } from '../prune.ts';
import { printValue, writeAppliedArguments, writeName, writeValue } from '../write.ts';

type Applied = EditOperations['removeAppliedDirective'];

const bare = (name: string): string => name.replace(/^@/, '');

function partsOf(draft: Draft, coordinate: string): Element[] {
  const element = draft.find(coordinate);
  return element.parent ? [element] : draft.findAll(coordinate);
}

function usesOf(draft: Draft, { coordinate, name }: Applied): ConstDirectiveNode[] {
  const directives = partsOf(draft, coordinate).flatMap(({ node }) => node.directives ?? []);
  return directives.filter((directive) => directive.name.value === bare(name));
}

function findUse(draft: Draft, edit: Applied): ConstDirectiveNode {
  const uses = usesOf(draft, edit);
  const times = `${edit.coordinate} has @${bare(edit.name)} ${uses.length === 1 ? 'once' : `${uses.length} times`}`;
  if (uses.length > 1 && edit.index == null) throw new EditError(`${times}. Say which with index.`);
  const use = uses[edit.index ?? 0];
  if (use) return use;
  throw new EditError(
    uses.length > 0 ? `${times}, and index counts from 0.` : `${edit.coordinate} has no @${bare(edit.name)}.`,
  );
}

function insert(draft: Draft, edit: EditOperations['moveAppliedDirective'], text: ItemText): void {
  const lists = partsOf(draft, edit.coordinate).map(({ node }) =>
    directivesList(node, draft.layoutAt(spanOf(node).start)),
  );
  insertItem(draft, ...findPlace(lists, edit, edit.coordinate), text);
}

export function applyDirective(draft: Draft, edit: EditOperations['applyDirective']): void {
  const name = writeName(bare(edit.name));
  // An undeclared directive may be a dialect's repeatable one, such as @key.
  const isSingle = draft.outline.declares(`@${name}`) && !draft.outline.directive(name)?.repeatable;
  if (isSingle && usesOf(draft, edit).length > 0) {
    throw new EditError(`${edit.coordinate} already has @${name}, which is not repeatable.`);
  }
  insert(draft, edit, plain(`@${name}${writeAppliedArguments(edit.arguments)}`));
}

export function removeAppliedDirective(draft: Draft, edit: Applied): void {
  prune(draft, [findUse(draft, edit)]);
}

export function moveAppliedDirective(draft: Draft, edit: EditOperations['moveAppliedDirective']): void {
  const { start, end } = spanOf(findUse(draft, edit));
  if (bare(neighbourIn(edit) ?? '') === bare(edit.name) && usesOf(draft, edit).length === 1) return;
  const text = commented(draft.layoutAt(start).slice(start, end), takeComment(draft, { start, end }));
  removeAppliedDirective(draft, edit);
  draft.commit();
  insert(draft, edit, text);
}

export function changeAppliedDirective(draft: Draft, edit: EditOperations['changeAppliedDirective']): void {
  const wanted = edit.arguments;
  writeAppliedArguments(wanted);
  for (const { name, value } of wanted ?? []) {
    const use = findUse(draft, edit);
    const old = use.arguments?.find((argument) => argument.name.value === name)?.value;
    const list = appliedArgumentsList(use);
    if (!old) insertItem(draft, list, list.items.length, plain(`${name}: ${writeValue(value)}`));
    else if (printValue(old) !== writeValue(value)) draft.replace(spanOf(old), writeValue(value));
    draft.commit();
  }

  const use = findUse(draft, edit);
  if (edit.to) draft.replace(spanOf(use.name), writeName(bare(edit.to)));
  if (!wanted) return;
  const names = wanted.map(({ name }) => name);
  deleteItems(
    draft,
    appliedArgumentsList(use),
    (item) => item.kind === Kind.ARGUMENT && !names.includes(item.name.value),
  );
}

/** An empty reason deprecates without one. No reason at all ends the deprecation. */
export function setDeprecation(draft: Draft, { coordinate, reason }: EditOperations['setDeprecation']): void {
  const { node, parent } = draft.find(coordinate);
  if (!parent && node.kind !== Kind.DIRECTIVE_DEFINITION) {
    throw new EditError(
      `${coordinate} is a type. Only fields, arguments, enum values and directives can be deprecated.`,
    );
  }
  const edit = {
    coordinate,
    name: 'deprecated',
    arguments: reason ? [{ name: 'reason', value: printString(reason) }] : [],
  };
  const uses = usesOf(draft, edit);
  if (reason == null) prune(draft, uses);
  else if (uses.length > 0) changeAppliedDirective(draft, edit);
  else applyDirective(draft, edit);
}
