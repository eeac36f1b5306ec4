import { fix } from '../../diagnose/diagnostic.ts';
import { namedTypeOf } from '../../model/type-references.ts';
import { rootOperationOf } from '../../model/view.ts';
import { wordsOf } from '../../model/words.ts';
import { isEnvelope } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

// Matched against the end of a name's words, so that `passwordChangedAt` and `secretName` pass.
const NEVER_SENT =
  /\b(?:(?:password|passwd|pwd|passphrase|pin)(?: (?:hash|digest|salt))|password|passwd|pwd|passphrase|salt|cvv|cvc|ssn|social security number|credit card number|(?:reset|verification) (?:password )?(?:token|code))$/;
const SENT_ONCE =
  /\b(?:secret|(?:api|private|secret|secret access|signing|encryption) key|(?:access|refresh|auth|session) token|(?:token|secret|key) hash|(?:recovery|backup) codes)$/;

const WORTH_A_LOOK = /pass|pwd|pin|salt|cv[vc]|ssn|number|token|code|secret|key/i;

export const noExposedSecrets: LintRule = {
  name: 'no-exposed-secrets',
  summary: 'Output types have no fields such as `passwordHash`. A payload may hand out a token.',
  field({ name, node, coordinate, owner }, { schema, report }) {
    if (!WORTH_A_LOOK.test(name) || rootOperationOf(schema, owner.name)) return;
    const type = namedTypeOf(node.type);
    if (type === 'Boolean' || (schema.kindOf(type) ?? 'scalar') !== 'scalar') return;
    const words = wordsOf(name).join(' ');
    const handsOut =
      isEnvelope(owner.name) || /Auth|Token|Session|Login|Credentials/.test(owner.name.replace('Author', ''));
    if (!NEVER_SENT.test(words) && (handsOut || !SENT_ONCE.test(words))) return;
    const message = `${coordinate} looks like a secret, and any client that can read ${owner.name} can ask for it.`;
    report(node, message, fix(`Remove ${name}`, { remove: { coordinate } }));
  },
};
