import { QueryClientProvider } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { queryClient } from './api/cache.ts';
import { useSession } from './api/session.ts';
import { NotFound } from './shell/not-found.tsx';
import { ForgotPassword, ResetPassword } from './sign-in/password-reset.tsx';
import { Register } from './sign-in/register.tsx';
import { signInPath } from './sign-in/return-path.ts';
import { SignIn } from './sign-in/sign-in.tsx';
import { VerifyEmail } from './sign-in/verify-email.tsx';
import { Boundary } from './ui/boundary.tsx';
import { DialogHost } from './ui/dialog.tsx';
import { Loading } from './ui/states.tsx';
import { Toasts } from './ui/toast.tsx';

const AcceptInvitation = lazy(() => import('./sign-in/accept-invitation.tsx'));
const Projects = lazy(() => import('./projects/projects-page.tsx'));
const Project = lazy(() => import('./projects/project-page.tsx'));
const Schema = lazy(() => import('./schema/schema-page.tsx'));
const Account = lazy(() => import('./account/account-page.tsx'));
const Admin = lazy(() => import('./admin/admin-page.tsx'));
const Learn = lazy(() => import('./learn/learn-page.tsx'));
const Gallery = lazy(() => import('./templates/gallery-page.tsx'));
const Template = lazy(() => import('./templates/template-page.tsx'));

export function App(): ReactNode {
  return (
    <QueryClientProvider client={queryClient}>
      <Boundary>
        <Pages />
      </Boundary>
      <DialogHost />
      <Toasts />
    </QueryClientProvider>
  );
}

/** The Worker must know each first segment too: see APP_SECTIONS. */
function Pages(): ReactNode {
  const { user, failure } = useSession();
  const [path] = useLocation();
  if (failure) throw failure;
  if (user === undefined) return <Loading />;

  const signedIn = (page: ReactNode): ReactNode =>
    user ? (
      <Suspense key={user.id} fallback={<Loading />}>
        {page}
      </Suspense>
    ) : (
      <Redirect to={signInPath(path + location.search) + location.hash} replace />
    );
  return (
    <Switch>
      <Route path="/sign-in" component={SignIn} />
      <Route path="/register" component={Register} />
      <Route path="/forgot-password" component={ForgotPassword} />
      <Route path="/reset-password" component={ResetPassword} />
      <Route path="/verify-email" component={VerifyEmail} />
      <Route path="/accept-invitation" component={AcceptInvitation} />
      <Route path="/learn/:section?/:rule?" component={Learn} />
      <Route path="/templates" component={Gallery} />
      <Route path="/templates/:name/:section?">
        {(params) => <Template key={params.name} {...params} />}
      </Route>
      <Route path="/">{signedIn(<Projects />)}</Route>
      <Route path="/projects">
        <Redirect to="/" replace />
      </Route>
      <Route path="/projects/:id/:section?">
        {(params) => signedIn(<Project key={params.id} {...params} />)}
      </Route>
      <Route<{ id: string }> path="/schemas/:id/:section?/:item?">
        {(params) => signedIn(<Schema key={params.id} {...params} />)}
      </Route>
      <Route path="/account/:section?">{(params) => signedIn(<Account {...params} />)}</Route>
      <Route path="/admin/:section?">{(params) => signedIn(<Admin {...params} />)}</Route>
      <Route component={NotFound} />
    </Switch>
  );
}
