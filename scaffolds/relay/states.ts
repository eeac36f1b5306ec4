import { useCallback, useMemo, useState } from 'react';
import { useMutation, useSubscription } from 'react-relay';
import type { GraphQLTaggedNode, MutationParameters, OperationType } from 'relay-runtime';

export interface OperationState<Data> {
  loading: boolean;
  data?: Data;
  error?: Error;
}

export type MutationState<Mutation extends MutationParameters> = [
  commit: (variables: Mutation['variables']) => void,
  state: OperationState<Mutation['response']>,
];

export function useMutationState<Mutation extends MutationParameters>(
  mutation: GraphQLTaggedNode,
): MutationState<Mutation> {
  const [start, loading] = useMutation<Mutation>(mutation);
  const [outcome, setOutcome] = useState<{ data?: Mutation['response']; error?: Error }>({});
  const commit = useCallback(
    (variables: Mutation['variables']) => {
      setOutcome({});
      start({
        variables,
        onCompleted: (data, errors) =>
          setOutcome(errors?.[0] ? { data, error: new Error(errors[0].message) } : { data }),
        onError: (error) => setOutcome({ error }),
      });
    },
    [start],
  );
  return [commit, { ...outcome, loading }];
}

/** The latest event. It is loading until the first one comes. */
export function useSubscriptionState<Subscription extends OperationType>(
  subscription: GraphQLTaggedNode,
  variables: Subscription['variables'],
): OperationState<Subscription['response']> {
  const [state, setState] = useState<OperationState<Subscription['response']>>({ loading: true });
  // Relay subscribes again whenever it is given a new object, so variables are compared by value.
  const json = JSON.stringify(variables);
  const config = useMemo(
    () => ({
      subscription,
      variables: JSON.parse(json),
      onNext: (data: Subscription['response'] | null | undefined) =>
        setState(data ? { loading: false, data } : { loading: false }),
      onError: (error: Error) => setState({ loading: false, error }),
    }),
    [subscription, json],
  );
  useSubscription<Subscription>(config);
  return state;
}
