import type { LintRule } from './rule.ts';
import { connectionNodesMatch } from './rules/connection-nodes-match.ts';
import { inputName } from './rules/input-name.ts';
import { mutationInput } from './rules/mutation-input.ts';
import { mutationPayload } from './rules/mutation-payload.ts';
import { nPlusOne } from './rules/n-plus-one.ts';
import { namingConvention } from './rules/naming-convention.ts';
import { noEnumCaseTwins } from './rules/no-enum-case-twins.ts';
import { noExposedSecrets } from './rules/no-exposed-secrets.ts';
import { noNeedlessAffixes } from './rules/no-needless-affixes.ts';
import { noTypeNamePrefix } from './rules/no-type-name-prefix.ts';
import { noUnboundedLists } from './rules/no-unbounded-lists.ts';
import { noUnreachableTypes } from './rules/no-unreachable-types.ts';
import { relayArguments } from './rules/relay-arguments.ts';
import { relayConnection } from './rules/relay-connection.ts';
import { relayEdge } from './rules/relay-edge.ts';
import { relayPageInfo } from './rules/relay-page-info.ts';
import { requireDeprecationReason } from './rules/require-deprecation-reason.ts';
import { requireDescription } from './rules/require-description.ts';
import { requireEntityId } from './rules/require-entity-id.ts';
import { requireFieldDescription } from './rules/require-field-description.ts';

export const LINT_RULES: readonly LintRule[] = [
  namingConvention,
  noNeedlessAffixes,
  noTypeNamePrefix,
  requireDescription,
  requireFieldDescription,
  requireDeprecationReason,
  noUnreachableTypes,
  requireEntityId,
  noEnumCaseTwins,
  inputName,
  mutationInput,
  mutationPayload,
  relayConnection,
  relayEdge,
  relayPageInfo,
  relayArguments,
  connectionNodesMatch,
  noUnboundedLists,
  nPlusOne,
  noExposedSecrets,
];
