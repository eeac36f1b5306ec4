import { Hono } from 'hono';
import type { AppEnv } from '../../platform/http/context.ts';
import { signedInOrKey } from '../accounts/index.ts';
import { getProject } from '../projects/index.ts';
import { projectFiles } from './project-files.ts';
import { streamArchive } from './tar.ts';

export const exportRoutes = new Hono<AppEnv>().get('/:projectId/export', signedInOrKey, async (c) => {
  const { actor } = c.var;
  const project = await getProject(actor, c.req.param('projectId'));
  return c.body(streamArchive(projectFiles(actor, project), actor.logger), 200, {
    'Content-Type': 'application/gzip',
    'Content-Disposition': 'attachment; filename="project.tar.gz"',
  });
});
