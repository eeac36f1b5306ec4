import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startSandbox, startWorker } from './support/backends.ts';
import { projectOf } from './support/project.ts';
import { EXAMPLES } from './support/schemas.ts';

const soon = (read) => expect.poll(read, { timeout: 30_000 });
const pluck = (items, key) => items.map((item) => item[key]);

describe.each([
  ['the sandbox', startSandbox],
  ['the generated Worker', startWorker],
])('%s', (_, start) => {
  /** Each example runs from empty, for the tests of its block. */
  function running(name) {
    const api = {};
    let project;
    beforeAll(async () => {
      project = projectOf('worker', EXAMPLES[name]);
      Object.assign(api, await start(project));
    });
    afterAll(() => project[Symbol.asyncDispose]());
    return api;
  }

  let count = 0;
  const newAccount = () =>
    `name: "User ${++count}", email: "user${count}@example.com", password: "a long password"`;

  describe('as a blog', () => {
    const api = running('blog');
    const register = (account = newAccount()) =>
      api.run(`mutation { register(input: { ${account} }) { token user { id email role } } }`);
    const write = (token, title, body = 'Text') =>
      api.run(
        `mutation { createPost(input: { title: "${title}", body: "${body}" }) { id status publishedAt author { id } } }`,
        token,
      );

    test('registers, signs in and signs out', async () => {
      const account = newAccount();
      const { user } = await register(account);
      expect(user.role).toBe('READER');
      expect(await api.codeOf(`mutation { register(input: { ${account} }) { token } }`)).toBe('CONFLICT');

      const login = (password) =>
        `mutation { login(email: "${user.email.toUpperCase()}", password: "${password}") { token } }`;
      expect(await api.codeOf(login('another'))).toBe('UNAUTHENTICATED');
      const { token } = await api.run(login('a long password'));
      expect(await api.run('{ me { id } }', token)).toEqual({ id: user.id });
      await api.run('mutation { logout }', token);
      expect(await api.codeOf('{ me { id } }', token)).toBe('UNAUTHENTICATED');
    });

    test('enforces @auth and its roles', async () => {
      const { token } = await register();
      expect(await api.codeOf('mutation { createTag(name: "a") { id } }')).toBe('UNAUTHENTICATED');
      expect(await api.codeOf('{ users { id } }', 'forged')).toBe('UNAUTHENTICATED');
      expect(await api.codeOf('{ users { id } }', token)).toBe('FORBIDDEN');
    });

    test('starts a post as its writer’s draft, publishes it and finds it', async () => {
      const { token, user } = await register();
      const [first] = [
        await write(token, 'Crème brûlée', '100% sugar'),
        await write(token, 'Crème fraîche', '1000 uses'),
      ];
      expect(first).toMatchObject({ status: 'DRAFT', publishedAt: null, author: { id: user.id } });
      expect(
        await api.run(`mutation { publishPost(id: "${first.id}") { status publishedAt } }`, token),
      ).toEqual({
        status: 'PUBLISHED',
        publishedAt: expect.stringMatching(/^\d{4}-.*Z$/),
      });

      const titles = async (given) => pluck(await api.run(`{ posts(${given}) { title } }`), 'title');
      expect(await titles('search: "CRÈME"')).toEqual(['Crème brûlée', 'Crème fraîche']);
      expect(await titles('search: "crème", limit: 1')).toEqual(['Crème brûlée']);
      expect(await titles('search: "crème", status: DRAFT')).toEqual(['Crème fraîche']);
      expect(await titles('search: "100%"')).toEqual(['Crème brûlée']);
      expect(await titles(`search: "' or 1=1 --"`)).toEqual([]);
    });

    test('keeps both ends of a relation, and deletes what cannot do without a row', async () => {
      const { token } = await register();
      const post = await write(token, 'Tagged');
      const tag = await api.run('mutation { createTag(name: "news") { id } }', token);
      for (const body of ['One', 'Two']) {
        await api.run(`mutation { addTagToPost(postId: "${post.id}", tagId: "${tag.id}") { id } }`, token);
        await api.run(`mutation { addComment(postId: "${post.id}", body: "${body}") { id } }`, token);
      }
      const read = `{ post(id: "${post.id}") { commentCount comments(limit: 1) { body } tags { posts { title } } } }`;
      expect(await api.run(read)).toEqual({
        commentCount: 2,
        comments: [{ body: 'One' }],
        tags: [{ posts: [{ title: 'Tagged' }] }],
      });

      expect(await api.run(`mutation { deletePost(id: "${post.id}") }`, token)).toBe(true);
      expect(await api.run(read)).toBeNull();
      expect(
        await api.codeOf(`mutation { addComment(postId: "${post.id}", body: "Late") { id } }`, token),
      ).toBe('NOT_FOUND');
    });

    test.each(['listen', 'stream'])(
      'tells a subscriber of its own post’s comments (%s)',
      async (transport) => {
        const { token, user } = await register();
        const [followed, other] = [await write(token, 'Followed'), await write(token, 'Other')];
        await using heard = await api[transport](
          `subscription { commentAdded(postId: "${followed.id}") { body author { id } } }`,
        );
        for (const [{ id }, body] of [
          [other, 'Elsewhere'],
          [followed, 'Here'],
        ])
          await api.run(`mutation { addComment(postId: "${id}", body: "${body}") { id } }`, token);
        await soon(() => [...heard]).toEqual([{ body: 'Here', author: { id: user.id } }]);
      },
    );
  });

  describe('as a shop', () => {
    const api = running('shop');
    const products = [];
    let category;
    let token;
    beforeAll(async () => {
      ({ token } = await api.run(`mutation { register(${newAccount()}) { token } }`));
      category = await api.run('mutation { createCategory(name: "Tea") { id } }');
      for (const [name, price] of Object.entries({
        Sencha: 900,
        assam: 500,
        Oolong: 1200,
        Mate: 500,
        Chai: 700,
      }))
        products.push(
          await api.run(
            `mutation { createProduct(input: { name: "${name}", price: ${price}, categoryId: "${category.id}" }) { id stock } }`,
          ),
        );
    });
    const page = async (given) => {
      const { edges, ...rest } = await api.run(
        `{ products(${given}) { totalCount edges { node { name } } pageInfo { hasNextPage endCursor } } }`,
      );
      return { names: edges.map(({ node }) => node.name), ...rest };
    };

    test('filters and sorts', async () => {
      expect(products[0].stock).toBe(0);
      expect(await page('filter: { minPrice: 700, maxPrice: 900 }')).toMatchObject({
        names: ['Sencha', 'Chai'],
        totalCount: 2,
      });
      expect((await page(`sort: NAME_ASC, filter: { categoryId: "${category.id}" }`)).names).toEqual([
        'assam',
        'Chai',
        'Mate',
        'Oolong',
        'Sencha',
      ]);
    });

    test('pages by cursor, also between rows that sort alike', async () => {
      const first = await page('first: 1, sort: PRICE_ASC');
      const second = await page(`first: 2, sort: PRICE_ASC, after: "${first.pageInfo.endCursor}"`);
      const third = await page(`first: 2, sort: PRICE_ASC, after: "${second.pageInfo.endCursor}"`);
      expect([first, second, third]).toMatchObject([
        { names: ['assam'], totalCount: 5, pageInfo: { hasNextPage: true } },
        { names: ['Mate', 'Chai'], pageInfo: { hasNextPage: true } },
        { names: ['Sencha', 'Oolong'], pageInfo: { hasNextPage: false } },
      ]);
      expect(await api.codeOf('{ products(after: "nonsense") { edges { cursor } } }')).toBe(
        'VALIDATION_FAILED',
      );
    });

    test('gives each customer their own cart', async () => {
      const other = await api.run(`mutation { register(${newAccount()}) { token } }`);
      for (let times = 0; times < 2; times++)
        await api.run(`mutation { addToCart(productId: "${products[0].id}") { id } }`, token);
      expect(await api.run('{ cart { items { quantity } } }', token)).toEqual({ items: [{ quantity: 2 }] });
      expect(await api.run('{ cart { id } }', other.token)).toBeNull();
    });

    test('upserts by a key, keeps JSON, and matches patterns and lists', async () => {
      for (const code of ['SPRING10', 'OFFSPRING', 'SPRING10'])
        await api.run(`mutation { upsertCoupon(code: "${code}", terms: { most: 1 }) { id } }`);
      const found = (tests) => api.run(`{ coupons(where: { code: { ${tests} } }) { code terms } }`);
      expect(await found('like: "spring%"')).toEqual([{ code: 'SPRING10', terms: { most: 1 } }]);
      expect(pluck(await found('like: "%ff%ing"'), 'code')).toEqual(['OFFSPRING']);
      expect(await found('in: []')).toEqual([]);
    });

    test('places an order whole or not at all, and tells of its status', async () => {
      const place = (second) =>
        `mutation { placeOrder(items: [{ productId: "${products[0].id}", quantity: 2 }, { productId: "${second}" }]) { id status items { quantity product { name } } } }`;
      expect(await api.codeOf(place('999'), token)).toBe('NOT_FOUND');
      expect(await api.run('{ orders { id } }')).toEqual([]);

      const order = await api.run(place(products[1].id), token);
      expect(order).toMatchObject({
        status: 'PENDING',
        items: [
          { quantity: 2, product: { name: 'Sencha' } },
          { quantity: 1, product: { name: 'assam' } },
        ],
      });
      await using heard = await api.listen(
        `subscription { orderStatusChanged(orderId: "${order.id}") { status } }`,
      );
      for (const verb of ['ship', 'cancel'])
        await api.run(`mutation { ${verb}Order(id: "${order.id}") { id } }`);
      await soon(() => pluck(heard, 'status')).toEqual(['SHIPPED', 'CANCELLED']);
      expect(await api.run('{ me { orders { status } } }', token)).toEqual({
        orders: [{ status: 'CANCELLED' }],
      });
    });
  });

  describe('as a task tracker', () => {
    const api = running('tasks');
    const newBoard = () => api.run('mutation { createBoard(name: "Home") { id } }');
    const add = (board, given) =>
      api.run(`mutation { createTask(input: { boardId: "${board.id}", ${given} }) { id status priority } }`);

    test('changes what is given, clears with null, and refuses that for a required field', async () => {
      const board = await newBoard();
      const task = await add(board, 'title: "Sweep", dueDate: "2031-01-31"');
      expect(task).toMatchObject({ status: 'TODO', priority: 'MEDIUM' });
      await using heard = await api.listen(`subscription { taskUpdated(boardId: "${board.id}") { status } }`);
      const update = (given) =>
        `mutation { updateTask(id: "${task.id}", input: { ${given} }) { title status dueDate } }`;
      expect(await api.run(update('status: DONE'))).toEqual({
        title: 'Sweep',
        status: 'DONE',
        dueDate: '2031-01-31',
      });
      expect(await api.codeOf(update('title: null'))).toBe('VALIDATION_FAILED');
      expect(await api.run(update('dueDate: null'))).toEqual({
        title: 'Sweep',
        status: 'DONE',
        dueDate: null,
      });
      await soon(() => pluck(heard, 'status')).toEqual(['DONE', 'DONE']);
    });

    test('assigns, and lists by assignee, day and offset', async () => {
      const [board, { user }] = [
        await newBoard(),
        await api.run(`mutation { register(${newAccount()}) { user { id } } }`),
      ];
      for (const month of ['03', '01', '02']) {
        const { id } = await add(board, `title: "${month}", dueDate: "2030-${month}-15"`);
        await api.run(`mutation { assignTask(taskId: "${id}", userId: "${user.id}") { id } }`);
      }
      const titles = async (filter, more = '') =>
        pluck(
          await api.run(`{ tasks(filter: { assigneeId: "${user.id}" ${filter} } ${more}) { title } }`),
          'title',
        );
      expect(await titles('dueBefore: "2030-03-01"')).toEqual(['01', '02']);
      expect(await titles('status: null', 'offset: 1, limit: 1')).toEqual(['01']);
    });

    test('returns a deleted task for the last time, and deletes a board’s tasks with it', async () => {
      const board = await newBoard();
      const [one, two] = [await add(board, 'title: "One"'), await add(board, 'title: "Two"')];
      const remove = `mutation { deleteTask(id: "${one.id}") { title board { name } } }`;
      expect(await api.run(remove)).toEqual({ title: 'One', board: { name: 'Home' } });
      expect(await api.codeOf(remove)).toBe('NOT_FOUND');
      await api.run(`mutation { deleteBoard(id: "${board.id}") }`);
      expect(await api.run(`{ task(id: "${two.id}") { id } }`)).toBeNull();
    });
  });
});
