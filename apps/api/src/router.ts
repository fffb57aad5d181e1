import type { inferRouterOutputs } from '@trpc/server';
import { accountsRouter } from './accounts/accounts-router';
import { invitationsRouter } from './accounts/invitations-router';
import { organisationsRouter } from './accounts/organisations-router';
import { buildsRouter } from './builds/builds-router';
import { onlineRouter } from './online/online-router';
import { projectsRouter } from './projects/projects-router';
import { router } from './trpc';

export const appRouter = router({
  accounts: accountsRouter,
  organisations: organisationsRouter,
  invitations: invitationsRouter,
  projects: projectsRouter,
  builds: buildsRouter,
  online: onlineRouter,
});

export type AppRouter = typeof appRouter;
export type Outputs = inferRouterOutputs<AppRouter>;
