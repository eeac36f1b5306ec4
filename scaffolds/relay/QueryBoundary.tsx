import { Component, type ReactNode, Suspense } from 'react';

interface Props {
  children: ReactNode;
  loading?: ReactNode;
  failed?: (error: Error) => ReactNode;
}

interface State {
  error: Error | null;
}

/** Shows the loading and error states of the queries inside it. Give it a new `key` to clear an error. */
export class QueryBoundary extends Component<Props, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  override render(): ReactNode {
    const { children, loading = <p role="status">Loading…</p>, failed } = this.props;
    const { error } = this.state;
    if (error) return failed ? failed(error) : <p role="alert">{error.message}</p>;
    return <Suspense fallback={loading}>{children}</Suspense>;
  }
}
