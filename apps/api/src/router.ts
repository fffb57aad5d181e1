import type { inferRouterOutputs } from '@trpc/server';
import { accountsRouter } from './accounts/accounts-router';
import { invitationsRouter } from './accounts/invitations-router';
import { organisationsRouter } from './accounts/organisations-router';
import { passwordsRouter } from './accounts/passwords-router';
import { rolesRouter } from './accounts/roles-router';
import { tokensRouter } from './accounts/tokens-router';
import { backupsRouter } from './backups/backups-router';
import { buildsRouter } from './builds/builds-router';
import { commentsRouter } from './comments/comments-router';
import { downloadsRouter } from './downloads/downloads-router';
import { draftsRouter } from './drafts/drafts-router';
import { exportsRouter } from './exports/exports-router';
import { fboxesRouter } from './fboxes/fboxes-router';
import { gatewaysRouter } from './gateways/gateways-router';
import { historyRouter } from './history/history-router';
import { librariesRouter } from './libraries/libraries-router';
import { logsRouter } from './logs/logs-router';
import { configuratorRouter } from './online/configurator-router';
import { onlineRouter } from './online/online-router';
import { onlineSettingsRouter } from './online/online-settings-router';
import { contentRouter } from './projects/content-router';
import { projectsRouter } from './projects/projects-router';
import { renameRouter } from './rename/rename-router';
import { safetyRouter } from './safety/safety-router';
import { searchRouter } from './search/search-router';
import { templatesRouter } from './templates/templates-router';
import { testsRouter } from './tests/tests-router';
import { toolsRouter } from './tools/tools-router';
import { router } from './trpc';

export const appRouter = router({
  accounts: accountsRouter,
  organisations: organisationsRouter,
  invitations: invitationsRouter,
  roles: rolesRouter,
  passwords: passwordsRouter,
  tokens: tokensRouter,
  projects: projectsRouter,
  content: contentRouter,
  history: historyRouter,
  drafts: draftsRouter,
  comments: commentsRouter,
  backups: backupsRouter,
  search: searchRouter,
  rename: renameRouter,
  fboxes: fboxesRouter,
  builds: buildsRouter,
  tests: testsRouter,
  online: onlineRouter,
  logs: logsRouter,
  onlineSettings: onlineSettingsRouter,
  gateways: gatewaysRouter,
  configurator: configuratorRouter,
  downloads: downloadsRouter,
  exports: exportsRouter,
  safety: safetyRouter,
  tools: toolsRouter,
  templates: templatesRouter,
  libraries: librariesRouter,
});

export type { SafetyState } from './safety/safety-router';
export type AppRouter = typeof appRouter;
export type Outputs = inferRouterOutputs<AppRouter>;
