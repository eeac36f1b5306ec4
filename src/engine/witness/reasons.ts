import type { Change } from '../diff/change.ts';
import type { Comparison } from '../diff/comparison.ts';
import { parseCoordinate } from '../model/coordinates.ts';
import { EXECUTABLE_LOCATIONS, type Routes } from './routes.ts';

/** A sentence on why a change matters although no operation shows it, unless its message has one already. */
export function reasonWithoutWitness(change: Change, { before }: Comparison, routes: Routes): string {
  const { kind, level, coordinate, detail, message } = change;
  const { top = '' } = parseCoordinate(coordinate) ?? {};
  if (level !== 'BREAKING' || kind === 'APPLIED_DIRECTIVE_ADDED' || message.includes('receive null'))
    return '';

  if (top.startsWith('@')) {
    const locations = detail
      ? [detail]
      : (before.directive(top.slice(1))?.locations ?? []).map(({ value }) => value);
    if (!locations.some((location) => EXECUTABLE_LOCATIONS.includes(location))) {
      return ' Operations cannot use it there, but other schemas and tools that rely on it will fail.';
    }
  } else if (!routes.stepTo(top) && !routes.placeFor(top)) {
    return ` No operation on this schema can reach ${top}, but generated code or a gateway may rely on it.`;
  }
  if (kind === 'ENUM_VALUE_REMOVED') {
    return ' No operation can send it, but client code that refers to it will stop compiling or never match.';
  }
  if (kind === 'FIELD_TYPE_CHANGED' || kind === 'TYPE_KIND_CHANGED') {
    return ' Operations may stay valid, but clients will receive or send values of another type.';
  }
  return ' No operation was found that it makes invalid, but generated code that refers to it will stop compiling.';
}
