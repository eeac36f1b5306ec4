import { OperationTypeNode } from 'graphql';
import { remembered } from '../model/lists.ts';
import { Outline, outlineOf } from '../model/outline.ts';
import { rootOperationOf } from '../model/view.ts';
import type { SchemaSource } from '../read/source.ts';
import { correctionProblem } from './corrections.ts';
import { type Corrections, type Intent, NOT_UNDERSTOOD } from './intent.ts';
import { Model } from './model.ts';
import { inferMutation } from './mutations.ts';
import { inferQuery } from './queries.ts';
import { inferSubscription } from './subscriptions.ts';

/** What each field of a schema does, inferred from names and types when it is first asked for. */
export class Plan {
  readonly outline: Outline;
  readonly model: Model;
  readonly #corrections: Corrections;
  readonly #intents = new Map<string, Intent>();

  /** The schema should be valid. @throws SchemaReadError when it does not parse. */
  constructor(source: SchemaSource | Outline, corrections: Corrections = {}) {
    this.outline = source instanceof Outline ? source : outlineOf(source);
    this.model = new Model(this.outline, corrections);
    this.#corrections = corrections;
  }

  /** For a field of a root type, or of a type that gathers queries. */
  intentOf(type: string, field: string): Intent {
    return remembered(
      this.#intents,
      `${type}.${field}`,
      () => this.correctionOf(type, field) ?? this.#infer(type, field),
    );
  }

  /** One that no longer fits the schema is set aside. */
  correctionOf(type: string, field: string): Intent | undefined {
    const correction = this.#corrections[`${type}.${field}`];
    return correction && !correctionProblem(this.model, `${type}.${field}`, correction)
      ? correction
      : undefined;
  }

  #infer(type: string, field: string): Intent {
    const { model } = this;
    const slot = model.slotsOf(type).find(({ name }) => name === field);
    if (!slot) return NOT_UNDERSTOOD;
    const args = model.argumentsOf(type, field);
    const operation = rootOperationOf(this.outline, type);
    if (operation === OperationTypeNode.MUTATION) return inferMutation(model, slot, args);
    return operation === OperationTypeNode.SUBSCRIPTION
      ? inferSubscription(model, type, slot, args)
      : inferQuery(model, slot, args);
  }
}
