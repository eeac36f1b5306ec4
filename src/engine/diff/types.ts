import { diffAnnotations, findDirective } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import { diffFields } from './fields.ts';
import { Impact } from './impact.ts';
import { diffInputFields } from './inputs.ts';
import type { Outline, TypeOutline } from './outline.ts';

export function diffTypes(before: Outline, after: Outline): Change[] {
  const impact = new Impact(before, after);
  return compareByName(before.types.values(), after.types.values(), {
    removed: ({ kind }, name) =>
      change('TYPE_REMOVED', 'BREAKING', name, `The ${kind} type ${name} was removed.`),
    added: ({ kind }, name) => change('TYPE_ADDED', 'SAFE', name, `The ${kind} type ${name} was added.`),
    kept: (was, now, name) => diffType(name, was, now, impact),
  });
}

function diffType(name: string, before: TypeOutline, after: TypeOutline, impact: Impact): Change[] {
  if (before.kind !== after.kind) {
    const message = `The type ${name} changed kind from ${before.kind} to ${after.kind}.`;
    return [change('TYPE_KIND_CHANGED', 'BREAKING', name, message)];
  }
  return [...diffContents(name, before, after, impact), ...diffAnnotations(name, before, after)];
}

function diffContents(name: string, before: TypeOutline, after: TypeOutline, impact: Impact): Change[] {
  switch (before.kind) {
    case 'object':
    case 'interface':
      return [
        ...diffInterfaces(name, before, after),
        ...diffFields(name, before.fields, after.fields, impact),
      ];
    case 'input':
      return [
        ...diffOneOf(name, before, after),
        ...diffInputFields(name, before.inputFields, after.inputFields),
      ];
    case 'union':
      return diffMembers(name, before, after);
    case 'enum':
      return diffValues(name, before, after, impact);
    case 'scalar':
      return [];
  }
}

function diffInterfaces(owner: string, before: TypeOutline, after: TypeOutline): Change[] {
  return compareByName(before.interfaces, after.interfaces, {
    removed: (_, name) =>
      change('INTERFACE_REMOVED', 'BREAKING', owner, `${owner} no longer implements ${name}.`),
    added: (_, name) => change('INTERFACE_ADDED', 'DANGEROUS', owner, `${owner} now implements ${name}.`),
  });
}

function diffMembers(owner: string, before: TypeOutline, after: TypeOutline): Change[] {
  return compareByName(before.members, after.members, {
    removed: (_, name) =>
      change('UNION_MEMBER_REMOVED', 'BREAKING', owner, `${name} left the union ${owner}.`),
    added: (_, name) =>
      change('UNION_MEMBER_ADDED', 'DANGEROUS', owner, `${name} joined the union ${owner}.`),
  });
}

function diffValues(owner: string, before: TypeOutline, after: TypeOutline, impact: Impact): Change[] {
  return compareByName(before.values, after.values, {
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
      return impact.wasReturned(owner)
        ? change('ENUM_VALUE_ADDED', 'DANGEROUS', coordinate, `${added} Clients may receive it unprepared.`)
        : change('ENUM_VALUE_ADDED', 'SAFE', coordinate, added);
    },
    kept: (was, now, name) => diffAnnotations(`${owner}.${name}`, was, now),
  });
}

function diffOneOf(name: string, before: TypeOutline, after: TypeOutline): Change[] {
  const was = findDirective(before, 'oneOf');
  const now = findDirective(after, 'oneOf');
  if (now && !was) return [change('ONE_OF_ADDED', 'BREAKING', name, `${name} now takes exactly one field.`)];
  if (was && !now) return [change('ONE_OF_REMOVED', 'SAFE', name, `${name} now takes any number of fields.`)];
  return [];
}
