import { remembered } from '../model/lists.ts';
import { wordsOf } from '../model/words.ts';
import type { Slot } from './catalogue.ts';
import { flat } from './names.ts';

const TIME_SCALAR = /date|timestamp|instant/i;
const TIME_NAME =
  /(?:^| )(?:at|on|date|deadline|timestamp|birthday|dob|created|updated|edited|modified|expires|expiry|since|until)$|^date |(?:start|end|create|update|arrival|departure) time$|^last (?:login|seen|active)$/;

/** It is asked for each field of each row. */
const times = new WeakMap<Slot, boolean>();

/** Whether a field holds a day or a moment, by its scalar or else by its name. */
export function isTime(slot: Slot): boolean {
  const { name, named } = slot;
  return remembered(
    times,
    slot,
    () =>
      TIME_SCALAR.test(named) ||
      (/^(?:String|Time|Int|Float|Long|BigInt)$/.test(named) && TIME_NAME.test(wordsOf(name).join(' '))),
  );
}

export function isCreationTime(slot: Slot): boolean {
  return (
    /^(?:(?:date)?(?:created?|inserted|added|posted|sent|placed|joined|registered|ordered|submitted)(?:at|on|date|time)?|creation(?:date|time)|timestamp|orderdate)$/.test(
      flat(slot.name),
    ) && isTime(slot)
  );
}

export function isUpdateTime(slot: Slot): boolean {
  return (
    /^(?:last|date)?(?:updated?|modified|edited)(?:at|on|date|time)?$/.test(flat(slot.name)) && isTime(slot)
  );
}

/** When something was done, such as `shippedAt`. */
export function isStamp(slot: Slot): boolean {
  return (
    isTime(slot) &&
    /ed$|^(?:read|paid|sent)$/.test(wordsOf(slot.name)[0] ?? '') &&
    !isCreationTime(slot) &&
    !isUpdateTime(slot)
  );
}

export function isNumeric({ named }: Slot): boolean {
  return /^(?:numeric|decimal|bigint|smallint|float\d)$|(?:Int|Float|Long|Decimal|Numeric|Number|Double|Short)\d*$/.test(
    named,
  );
}

export function isSecret({ name }: Slot): boolean {
  return /password|passphrase|secret|token|hash/.test(flat(name));
}

/** A reference that a new row gives to whoever made it, such as `author`. */
export function namesTheCaller({ name }: Slot): boolean {
  return /^(?:user|author|owner|creator|createdby|postedby|sender|from|customer|buyer|seller|reviewer|reporter|organi[sz]er|host|account|member)(?:id)?$/.test(
    flat(name),
  );
}

export const isQuantity = ({ name }: Slot): boolean => /^(?:quantity|qty|count)$/.test(name);
