export type RequestState<Data> =
  | { loading: true; data?: undefined; error?: undefined }
  | { loading: false; data: Data; error?: undefined }
  | { loading: false; data?: undefined; error: Error };

/** Tells a view of each state of a request. Call what it returns to hear no more, as when a newer request has begun. */
export function track<Data>(request: Promise<Data>, show: (state: RequestState<Data>) => void): () => void {
  let isWanted = true;
  show({ loading: true });
  request.then(
    (data) => isWanted && show({ loading: false, data }),
    (error) => isWanted && show({ loading: false, error }),
  );
  return () => {
    isWanted = false;
  };
}
