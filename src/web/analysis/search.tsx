import {
  type DefinitionInfo,
  type Definitions,
  elementsIn,
  type Member,
} from '../../engine/language/definitions.ts';
import { type Choice, pick } from '../ui/picker.tsx';
import { KindMark } from './kinds.tsx';

export interface Match {
  definition: DefinitionInfo;
  element: DefinitionInfo | Member;
}

const MOST_MATCHES = 60;

/** Whole names come first, then their beginnings, then parts of coordinates, and then descriptions. Types lead their members. */
export function search(
  definitions: Definitions,
  words: string,
  accepts: (match: Match) => boolean = () => true,
): Match[] {
  const wanted = words.toLowerCase();
  const parts = wanted.split(/\s+/);
  const hasAll = (text: string): boolean => parts.every((part) => text.includes(part));
  const ranks: Match[][] = Array.from({ length: 8 }, () => []);
  for (const definition of definitions.values()) {
    for (const element of wanted ? elementsIn(definition) : [definition]) {
      const [name, coordinate] = [element.name.toLowerCase(), element.coordinate.toLowerCase()];
      const isMember = element !== definition;
      let rank: number;
      if (name === wanted || coordinate === wanted) rank = 0;
      else if (name.startsWith(wanted)) rank = 2;
      else if (hasAll(coordinate) && !(isMember && hasAll(definition.name.toLowerCase()))) rank = 4;
      else if (hasAll(element.description?.toLowerCase() ?? '')) rank = 6;
      else continue;
      // A type that begins with the words matters more than a hundred fields that are called so.
      const bucket = ranks[
        rank === 0 && isMember && coordinate !== wanted ? 3 : rank + Number(isMember)
      ] as Match[];
      if (bucket.length < MOST_MATCHES && accepts({ definition, element }))
        bucket.push({ definition, element });
    }
  }
  return ranks.flat().slice(0, MOST_MATCHES);
}

export function choiceOf<Value>({ definition, element }: Match, value: Value): Choice<Value> {
  return {
    label: element.coordinate,
    value,
    before: <KindMark of={definition} />,
    after: 'type' in element && <span className="mono muted">{element.type}</span>,
  };
}

/** Resolves to a coordinate. */
export function pickElement(
  definitions: Definitions,
  title: string,
  accepts?: (match: Match) => boolean,
): Promise<string | undefined> {
  return pick({
    title,
    placeholder: 'Type a name',
    search: (words) =>
      search(definitions, words, accepts).map((match) => choiceOf(match, match.element.coordinate)),
  });
}
