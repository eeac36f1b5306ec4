import { findDirective } from '../model/directives.ts';
import type { MergedType } from '../model/merged.ts';
import { diffAnnotations } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import type { Comparison } from './comparison.ts';
import { diffFields } from './fields.ts';
import { diffInputFields } from './inputs.ts';
import { narrowed } from './narrow.ts';

export function diffType(name: string, sides: Comparison): Change[] {
  const [was, now] = [sides.before.kindOf(name), sides.after.kindOf(name)];
  if (!now) return [change('TYPE_REMOVED', 'BREAKING', name, `The ${was} type ${name} was removed.`)];
  if (!was) return [change('TYPE_ADDED', 'SAFE', name, `The ${now} type ${name} was added.`)];
  if (was !== now) {
    const message = `The type ${name} changed kind from ${was} to ${now}.`;
    return [change('TYPE_KIND_CHANGED', 'BREAKING', name, message)];
  }
  const [before, after] = narrowed(name, was, sides.before, sides.after);
  return [...diffContents(name, before, after, sides), ...diffAnnotations(name, before, after, sides)];
}

function diffContents(name: string, before: MergedType, after: MergedType, sides: Comparison): Change[] {
  switch (before.kind) {
    case 'object':
    case 'interface':
      return [
        ...diffInterfaces(name, before, after),
        ...diffFields(name, before.fields, after.fields, sides),
      ];
    case 'input':
      return [
        ...diffOneOf(name, before, after),
        ...diffInputFields(name, before.inputFields, after.inputFields, sides),
      ];
    case 'union':
      return diffMembers(name, before, after);
    case 'enum':
      return diffValues(name, before, after, sides);
    case 'scalar':
      return [];
  }
}

function diffInterfaces(owner: string, before: MergedType, after: MergedType): Change[] {
  return compareByName(before.interfaces, after.interfaces, {
    removed: (_, name) =>
      change('INTERFACE_REMOVED', 'BREAKING', owner, `${owner} no longer implements ${name}.`, name),
    added: (_, name) =>
      change('INTERFACE_ADDED', 'DANGEROUS', owner, `${owner} now implements ${name}.`, name),
  });
}

function diffMembers(owner: string, before: MergedType, after: MergedType): Change[] {
  return compareByName(before.members, after.members, {
    removed: (_, name) =>
      change('UNION_MEMBER_REMOVED', 'BREAKING', owner, `${name} left the union ${owner}.`, name),
    added: (_, name) =>
      change('UNION_MEMBER_ADDED', 'DANGEROUS', owner, `${name} joined the union ${owner}.`, name),
  });
}

function diffValues(owner: string, before: MergedType, after: MergedType, sides: Comparison): Change[] {
  return compareByName(before.values, after.values, {
    likeness: ({ description }) => ({ shape: '', description }),
    removed(_, name) {
      const coordinate = `${owner}.${name}`;
      return change(
        'ENUM_VALUE_REMOVED',
        'BREAKING',
        coordinate,
        `The enum value ${coordinate} was removed.`,
      );
    },
    added(_, name) {
      const coordinate = `${owner}.${name}`;
      const added = `The enum value ${coordinate} was added.`;
      return sides.wasReturned(owner)
        ? change('ENUM_VALUE_ADDED', 'DANGEROUS', coordinate, `${added} Clients may receive it unprepared.`)
        : change('ENUM_VALUE_ADDED', 'SAFE', coordinate, added);
    },
    kept: (was, now, name) => diffAnnotations(`${owner}.${name}`, was, now, sides),
  });
}

function diffOneOf(name: string, before: MergedType, after: MergedType): Change[] {
  const was = findDirective(before, 'oneOf');
  const now = findDirective(after, 'oneOf');
  if (now && !was) return [change('ONE_OF_ADDED', 'BREAKING', name, `${name} now takes exactly one field.`)];
  if (was && !now) return [change('ONE_OF_REMOVED', 'SAFE', name, `${name} now takes any number of fields.`)];
  return [];
}
