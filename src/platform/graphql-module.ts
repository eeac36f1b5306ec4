import type { Actor } from './actor.ts';
import type { Topic } from './events/event.ts';

/** Runs only after the field's @auth rule has admitted the actor. */
export type Resolver<Parent = never> = (parent: Parent, args: never, actor: Actor) => unknown;

export type Resolvers<Parent> = Record<string, Resolver<Parent>>;

/** A feature's share of the GraphQL API. */
export interface GraphQLModule {
  typeDefs: string;
  /** By type, then field. A field left out reads the property of the same name. */
  resolvers: Record<string, Record<string, Resolver>>;
  /** By Subscription field: checks access and says which events to follow. The field's value is the event. */
  topics?: Record<string, (args: never, actor: Actor) => Promise<Topic>>;
}

/** A mutation's arguments. */
export interface Input<Fields> {
  input: Fields;
}
