import { type ConstDirectiveNode, getNamedType, isInputType, Kind, validateInputLiteral } from 'graphql';
import { TypeFactory } from '../model/type-factory.ts';
import type { SchemaView } from '../model/view.ts';
import type { Finding } from './diagnostic.ts';

/** graphql-js refuses a schema for a wrong value of these, since it reads them, and checks no other directive's. */
const READ_BY_GRAPHQL_JS = new Set(['deprecated', 'specifiedBy']);

export function checkDirectiveValues(view: SchemaView, applied: readonly ConstDirectiveNode[]): Finding[] {
  const findings: Finding[] = [];
  const types = new TypeFactory(view);
  for (const { name, arguments: given = [] } of applied) {
    const parameters = types.directive(name.value)?.args;
    for (const argument of given) {
      const type = parameters?.find((parameter) => parameter.name === argument.name.value)?.type;
      if (!isInputType(type)) continue;
      // Until graphql 17, the reason for a deprecation could be null.
      const isRefused =
        READ_BY_GRAPHQL_JS.has(name.value) &&
        !(name.value === 'deprecated' && argument.value.kind === Kind.NULL);
      const rule = isRefused ? 'valid-schema' : 'valid-directive-arguments';
      const at = `@${name.value}(${argument.name.value}:)`;
      try {
        validateInputLiteral(argument.value, type, ({ message, nodes }) => {
          findings.push({
            rule,
            message: `${at} has an invalid value: ${message}`,
            node: nodes?.[0] ?? argument,
          });
        });
      } catch {
        // The value reached an output type inside an input type, which is reported there.
        const message = `${at} cannot be checked while ${getNamedType(type)} has errors.`;
        findings.push({ rule, message, node: argument });
      }
    }
  }
  return findings;
}
