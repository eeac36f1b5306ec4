import { createHash, randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { GITHUB_TOKEN } from './client.ts';

const blobOf = (bytes) => createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');

/**
 * The parts of GitHub's REST API for contents and Git data, with its documented replies. Every repository has a `main`, unless its name is `bare`.
 * For tests: `POST /control/:owner/:name` takes `{ push, trouble }`, and `GET` gives the files and the commit messages.
 */
export function githubRepositories() {
  const [heads, commits, trees, troubles] = [new Map(), new Map(), new Map(), new Map()];
  const addingTo = (store) => (object) => {
    const sha = blobOf(Buffer.from(randomUUID()));
    store.set(sha, object);
    return sha;
  };
  const [addTree, addCommit] = [addingTo(trees), addingTo(commits)];
  const repositoryOf = (c) => `${c.req.param('owner')}/${c.req.param('name')}`;
  const headOf = (c) => {
    if (!heads.has(repositoryOf(c)))
      heads.set(repositoryOf(c), addCommit({ message: 'First', tree: addTree(new Map()), parents: [] }));
    return heads.get(repositoryOf(c));
  };
  const filesAt = (commit) => trees.get(commits.get(commit)?.tree);
  const refuse = (c, status, message, headers) =>
    c.json({ message, status: String(status) }, status, headers);
  const push = (c, changes) => {
    const files = new Map(filesAt(headOf(c)));
    for (const [path, text] of Object.entries(changes))
      files.set(path, text.base64 ? Buffer.from(text.base64, 'base64') : Buffer.from(text));
    heads.set(repositoryOf(c), addCommit({ message: 'A push', tree: addTree(files), parents: [headOf(c)] }));
  };

  const repository = new Hono()
    .use(async (c, next) => {
      if (!c.req.header('User-Agent')) return c.text('Request forbidden by administrative rules.', 403);
      if (c.req.header('Authorization') !== `Bearer ${GITHUB_TOKEN}`)
        return refuse(c, 401, 'Bad credentials');
      const waiting = troubles.get(repositoryOf(c)) ?? [];
      const trouble = waiting[0] && c.req.method === waiting[0].method && waiting.shift();
      if (trouble?.push) push(c, trouble.push);
      return trouble?.status ? refuse(c, trouble.status, trouble.message, trouble.headers) : next();
    })
    .get('/git/ref/heads/:branch{.+}', (c) => {
      if (c.req.param('name') === 'bare') return refuse(c, 409, 'Git Repository is empty.');
      return c.req.param('branch') === 'main'
        ? c.json({ object: { type: 'commit', sha: headOf(c) } })
        : refuse(c, 404, 'Not Found');
    })
    .get('/contents/:path{.+}', (c) => {
      const [files, path] = [filesAt(c.req.query('ref')), c.req.param('path')];
      const bytes = files.get(path);
      const inside = [...files.keys()].filter((each) => each.startsWith(`${path}/`));
      if (!bytes)
        return inside.length > 0
          ? c.json(inside.map((each) => ({ path: each })))
          : refuse(c, 404, 'Not Found');
      if (c.req.header('Accept').includes('.raw')) return c.body(bytes);
      const isLarge = bytes.length > 1_000_000;
      return c.json({
        sha: blobOf(bytes),
        encoding: isLarge ? 'none' : 'base64',
        content: isLarge ? '' : bytes.toString('base64'),
      });
    })
    .get('/git/trees/:treeish', (c) => {
      const [commit, folder] = c.req.param('treeish').split(':');
      const tree = [...filesAt(commit)].flatMap(([path, bytes]) =>
        path.startsWith(`${folder}/`)
          ? { path: path.slice(folder.length + 1), type: 'blob', sha: blobOf(bytes) }
          : [],
      );
      return tree.length > 0 ? c.json({ tree, truncated: false }) : refuse(c, 404, 'Not Found');
    })
    .get('/git/commits/:sha', (c) => c.json({ tree: { sha: commits.get(c.req.param('sha')).tree } }))
    .post('/git/trees', async (c) => {
      const { base_tree, tree } = await c.req.json();
      const files = new Map(trees.get(base_tree));
      for (const { path, content, sha } of tree) {
        if (sha !== null) files.set(path, Buffer.from(content));
        else if (!files.delete(path)) return refuse(c, 422, 'GitRPC::BadObjectState');
      }
      return c.json({ sha: addTree(files) }, 201);
    })
    .post('/git/commits', async (c) => c.json({ sha: addCommit(await c.req.json()) }, 201))
    .patch('/git/refs/heads/main', async (c) => {
      const { sha, force } = await c.req.json();
      if (!force && commits.get(sha).parents[0] !== headOf(c))
        return refuse(c, 422, 'Update is not a fast forward');
      heads.set(repositoryOf(c), sha);
      return c.json({ object: { sha } });
    });

  return new Hono()
    .route('/repos/:owner/:name', repository)
    .post('/control/:owner/:name', async (c) => {
      const given = await c.req.json();
      if (given.push) push(c, given.push);
      if (given.trouble) troubles.set(repositoryOf(c), given.trouble);
      return c.json({});
    })
    .get('/control/:owner/:name', (c) => {
      const messages = [];
      for (let commit = commits.get(headOf(c)); commit; commit = commits.get(commit.parents[0]))
        messages.unshift(commit.message);
      return c.json({
        messages,
        files: Object.fromEntries([...filesAt(headOf(c))].map(([path, bytes]) => [path, bytes.toString()])),
      });
    });
}

export function newRepository(apiUrl) {
  const name = `acme/${randomUUID()}`;
  const url = `${apiUrl}/control/${name}`;
  const control = (json) => fetch(url, { method: 'POST', body: JSON.stringify(json) });
  return {
    name,
    push: (push) => control({ push }),
    trouble: (...trouble) => control({ trouble }),
    look: async () => (await fetch(url)).json(),
  };
}
