import { hashOf } from '../../model/hash.ts';
import { wordsOf } from '../../model/words.ts';
import { Dice } from './dice.ts';
import * as words from './vocabulary.ts';

/** The object that a value is being made for. Its fields agree with each other: an email has its owner's name. */
export interface Subject {
  type: string;
  /** What makes its values its own. It includes the seed. */
  path: string;
  /** Counts from 1 among its kind, and walks each list of words so that neighbours differ. */
  number: number;
  /** Where those walks begin. */
  shift: number;
}

const PERSON =
  /user|account|customer|member|author|person|people|employee|profile|student|teacher|instructor|patient|doctor|contact|driver|owner|guest|player|artist|actor|character|human|staff|admin|agent|attendee|speaker|viewer/;
const PRODUCT = /product|item|variant|good|listing/;
const TOPIC = /categor|tag|topic|genre|label|department|collection|channel|skill/;
const WRITING = /post|article|book|blog|course|lesson|video|story|episode|page|news|question|talk|event/;
const CHORE = /task|todo|issue|ticket|card|bug|request/;
const COMPANY = /compan|organi[sz]ation|brand|vendor|supplier|store|shop|business|publisher|team/;
const REMARK = /comment|review|message|reply|answer|feedback|notification/;

export function subjectOf(seed: number, type: string, path: string, number: number): Subject {
  return { type, path: `${seed}/${path}`, number, shift: hashOf(`${seed}/${type}`) % 1000 };
}

export function nth<Item>(items: readonly Item[], { number, shift }: Subject): Item {
  return items[(number + shift) % items.length] as Item;
}

export function slugOf(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}

/** Past the point where the words would repeat, a number keeps names apart. */
function distinct(text: string, combinations: number, { number }: Subject, joint = ' '): string {
  return number > combinations ? `${text}${joint}${Math.ceil(number / combinations)}` : text;
}

const personOf = (subject: Subject): string =>
  `${nth(words.FIRST_NAMES, subject)} ${nth(words.LAST_NAMES, subject)}`;
const handleOf = (subject: Subject, joint: string): string =>
  distinct(
    personOf(subject).toLowerCase().replace(' ', joint),
    words.FIRST_NAMES.length * words.LAST_NAMES.length,
    subject,
    '',
  );
const placeOf = (subject: Subject, part: number): string => nth(words.PLACES, subject)[part] as string;
const companyOf = (subject: Subject): string =>
  distinct(`${nth(words.CODE_NAMES, subject)} ${nth(words.COMPANY_ENDINGS, subject)}`, 65, subject);
const kindOf = ({ type }: Subject): string => wordsOf(type.replace(/(?<=.)(?:Type|Node)$/, '')).at(-1) ?? '';

function nameOf(subject: Subject): string {
  const kind = kindOf(subject);
  if (PERSON.test(kind)) return personOf(subject);
  if (PRODUCT.test(kind))
    return distinct(`${nth(words.QUALITIES, subject)} ${nth(words.GOODS, subject)}`, 143, subject);
  if (TOPIC.test(kind)) return distinct(nth(words.TOPICS, subject), 17, subject);
  if (WRITING.test(kind))
    return distinct(
      nth(words.ANGLES, subject).replace('#', nth(words.TOPICS, subject).toLowerCase()),
      119,
      subject,
    );
  if (CHORE.test(kind))
    return distinct(`${nth(words.ACTIONS, subject)} ${nth(words.WORK, subject)}`, 72, subject);
  if (COMPANY.test(kind)) return companyOf(subject);
  if (kind === 'city' || kind === 'country')
    return distinct(placeOf(subject, kind === 'city' ? 0 : 2), 9, subject);
  return distinct(`${nth(words.CODE_NAMES, subject)} ${kind}`, 13, subject);
}

function proseOf(subject: Subject, dice: Dice, sentences: number): string {
  if (REMARK.test(kindOf(subject))) return dice.pick(words.REMARKS);
  const start = dice.between(0, words.SENTENCES.length);
  return Array.from(
    { length: sentences },
    (_, index) => words.SENTENCES[(start + 3 * index) % words.SENTENCES.length],
  ).join(' ');
}

type Rule = [pattern: RegExp, make: (subject: Subject, dice: Dice, name: string) => string];

/** Tried in order on the words of a field's name, with spaces between them. */
const RULES: Rule[] = [
  [/e ?mails?(?: address)?$/, (subject) => `${handleOf(subject, '.')}@example.com`],
  [
    /(?:avatar|image|photo|picture|thumbnail|logo|icon|cover|banner|poster)s?(?: ur[li]s?)?$/,
    (subject, _, name) =>
      `https://example.com/images/${kindOf(subject)}-${subject.number}-${slugOf(name.replace(/ ur[li]s?$/, ''))}.png`,
  ],
  [
    /(?:ur[li]|link|href|website|homepage|src)s?$/,
    (subject) => `https://example.com/${slugOf(nameOf(subject))}`,
  ],
  [/^(?:first|given) name$/, (subject) => nth(words.FIRST_NAMES, subject)],
  [/^(?:(?:last|family) name|surname)$/, (subject) => nth(words.LAST_NAMES, subject)],
  [/^(?:user ?name|login|nick ?name|screen name)$/, (subject) => handleOf(subject, '_')],
  [/(?:slug|handle)$/, (subject) => slugOf(nameOf(subject))],
  [
    /^(?:author|owner|director|artist|sender|recipient|assignee|instructor|customer|user|contact|\w+ by)(?: name)?$/,
    (subject) => personOf({ ...subject, shift: subject.shift + 7 }),
  ],
  [/^(?:company|organi[sz]ation|brand|vendor|publisher|manufacturer|employer)(?: name)?$/, companyOf],
  [/^(?:job title|position|occupation|profession)$/, (subject) => nth(words.JOBS, subject)],
  [/file ?name$|^path$/, (subject) => `${slugOf(nameOf(subject))}.pdf`],
  [
    /(?:phone|mobile|tel|fax)(?: number)?$/,
    (_, dice) => `+1${dice.pick([202, 312, 415, 617])}55501${dice.between(10, 99)}`,
  ],
  [/^ip(?: address)?$/, (_, dice) => `192.0.2.${dice.between(1, 254)}`],
  [
    /(?:street|address|line ?1|address1)$/,
    (subject, dice) => `${dice.between(1, 240)} ${nth(words.STREETS, subject)}`,
  ],
  [/(?:line ?2|address2|apartment|suite)$/, (_, dice) => `Flat ${dice.between(1, 30)}`],
  [/(?:city|town|location|place|venue)$/, (subject) => placeOf(subject, 0)],
  [/(?:province|region|county)$/, (subject) => placeOf(subject, 1)],
  [
    /^state$/,
    (subject) =>
      /address|location|business|store|shop|place|venue/.test(kindOf(subject))
        ? placeOf(subject, 1)
        : 'active',
  ],
  [/country code$/, (subject) => placeOf(subject, 3)],
  [/country$/, (subject) => placeOf(subject, 2)],
  [/(?:zip|post(?:al)? ?code|zip ?code)$/, (subject) => placeOf(subject, 4)],
  [/currency(?: code)?$/, () => 'USD'],
  [/(?:locale|language|lang)(?: code)?$/, () => 'en'],
  [/time ?zone$/, (_, dice) => dice.pick(['UTC', 'Europe/Lisbon', 'Asia/Tokyo', 'America/Halifax'])],
  [/colou?r$/, (_, dice) => dice.pick(words.COLOURS)],
  [/^last ?4$/, (_, dice) => String(dice.between(1000, 9999))],
  [/^isbn/, (_, dice) => `978${dice.between(1e9, 1e10 - 1)}`],
  [
    /(?:sku|code|number|reference|key)$/,
    (subject) => `${kindOf(subject).slice(0, 3).toUpperCase()}-${1000 + subject.number}`,
  ],
  [/(?:token|hash|secret|password|sha|oid|checksum|signature|cursor| id)$/, (_, dice) => dice.hex(24)],
  [/(?:mime|content|media) type$/, () => 'image/png'],
  [/version$/, (_, dice) => `${dice.between(1, 4)}.${dice.between(0, 12)}.${dice.between(0, 9)}`],
  [/(?:^| )time$/, (_, dice) => `${dice.between(10, 18)}:${dice.pick(['00', '30'])}:00`],
  [/(?:price|amount|cost|total|balance)$/, (_, dice) => `${dice.between(5, 200)}.99`],
  [/(?:name|title|label|subject|headline|heading)$/, nameOf],
  [
    /(?:content|body|html|markdown|text)$/,
    (subject, dice) => (CHORE.test(kindOf(subject)) ? nameOf(subject) : proseOf(subject, dice, 4)),
  ],
  [/(?:description|bio|about|details|overview|instructions)$/, (subject, dice) => proseOf(subject, dice, 2)],
  [/(?:summary|excerpt|caption|subtitle|tagline|reason)$/, (subject, dice) => proseOf(subject, dice, 1)],
  [/(?:comment|message|notes?|feedback|review)$/, (_, dice) => dice.pick(words.REMARKS)],
  [
    /(?:tags?|categor(?:y|ies)|genres?|topics?|keywords?|labels|interests|skills)$/,
    (_, dice) => dice.pick(words.TOPICS).toLowerCase(),
  ],
  [/status$/, (subject) => nth(['active', 'pending', 'archived'], subject)],
  [/^roles?$/, ({ number }) => (number === 1 ? 'admin' : 'user')],
];

export function sampleText(subject: Subject, field: string, dice: Dice): string {
  const name = wordsOf(field).join(' ');
  const make = RULES.find(([pattern]) => pattern.test(name))?.[1];
  return make
    ? make(subject, dice, name)
    : `${name.charAt(0).toUpperCase()}${name.slice(1)} ${subject.number}`;
}

export function diceFor({ path }: Subject, field: string): Dice {
  return new Dice(`${path}.${field}`);
}
