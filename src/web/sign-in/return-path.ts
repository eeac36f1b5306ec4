export function signInPath(returnTo: string): string {
  return returnTo === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: returnTo })}`;
}

/** Where to go after signing in. Anyone can write a link, so only a path on this site counts. */
export function returnPath(): string {
  const url = URL.parse(searchParameter('next') ?? '/', location.origin);
  return url?.origin === location.origin && !url.pathname.startsWith('//') ? url.pathname + url.search : '/';
}

export function searchParameter(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined;
}
