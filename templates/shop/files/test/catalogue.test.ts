import { describe, expect, test } from 'vitest';
import { CURRENCY } from '../src/settings.js';
import { visitor } from './client.js';
import {
  ADJUST_STOCK,
  CREATE_PRODUCT,
  moveThrough,
  openShop,
  PLACE_ORDER,
  stock,
  UPDATE_PRODUCT,
} from './shop.js';

const CREATE_CATEGORY = 'mutation { createCategory(name: "Kitchen") { id } }';
const DELETE_CATEGORY = 'mutation ($id: ID!) { deleteCategory(id: $id) { id } }';
const REVIEW =
  'mutation ($id: ID!, $rating: Int! = 5) { addReview(input: { productId: $id, rating: $rating }) { id } }';
const DELETE_REVIEW = 'mutation ($id: ID!) { deleteReview(id: $id) { id } }';

interface Connection {
  edges: { node: { name: string } }[];
  pageInfo: { endCursor: string; hasNextPage: boolean };
}

describe('products', () => {
  test('only administrators change the catalogue', async () => {
    const { customer, mug } = await openShop();
    const variables = { ...mug, amount: 1, input: { name: 'Mine', price: 1 } };
    for (const mutation of [CREATE_PRODUCT, UPDATE_PRODUCT, ADJUST_STOCK, CREATE_CATEGORY, DELETE_CATEGORY])
      expect(await customer.outcome(mutation, variables)).toBe('FORBIDDEN');
  });

  test.each([{ price: -1 }, { stock: -1 }, { name: '' }])('a product with %j is refused', async (wrong) => {
    const { admin } = await openShop();
    expect(await admin.outcome(CREATE_PRODUCT, { input: { name: 'Mug', price: 1, ...wrong } })).toBe(
      'VALIDATION_FAILED',
    );
  });

  test('they are filtered, sorted and paged, and a page is bounded', async () => {
    const { admin } = await openShop();
    await stock(admin, { name: 'spoon', price: 200, stock: 0 });
    await stock(admin, { name: 'Teapot', description: 'Fills four mugs', price: 3000 });
    const page = async (args: string) => {
      const { edges, pageInfo } = await visitor.run<Connection>(
        `{ products(${args}) { edges { node { name } } pageInfo { endCursor hasNextPage } } }`,
      );
      return { names: edges.map(({ node }) => node.name), ...pageInfo };
    };
    const first = await page('first: 2');
    expect(first).toMatchObject({ names: ['Mug', 'spoon'], hasNextPage: true });
    expect(await page(`after: "${first.endCursor}"`)).toMatchObject({
      names: ['Teapot'],
      hasNextPage: false,
    });
    expect((await page('filter: { search: "mug" }, orderBy: PRICE_DESC')).names).toEqual(['Teapot', 'Mug']);
    expect((await page('filter: { maxPrice: 1000 }, orderBy: PRICE_ASC')).names).toEqual(['spoon', 'Mug']);
    expect((await page('filter: { minPrice: 200, minStock: 1 }')).names).toEqual(['Mug', 'Teapot']);
    expect(await visitor.outcome('{ products(first: 101) { totalCount } }')).toBe('VALIDATION_FAILED');
  });

  test('an archived one is hidden on every path, and cannot be bought', async () => {
    const { admin, customer, mug } = await openShop();
    const category = await admin.run(CREATE_CATEGORY);
    await customer.buy(mug);
    await admin.run(UPDATE_PRODUCT, { ...mug, input: { archived: true, categoryId: category.id } });
    const query = `{
      product(id: "${mug.id}") { id }
      products(filter: { search: "mug", categoryId: "${category.id}" }) { totalCount edges { node { id } } }
      categories { productCount products { id } }
      orders { items { name product { id } } }
    }`;
    const showing = (found: object[]) => ({
      product: found[0] ?? null,
      products: { totalCount: found.length, edges: found.map((node) => ({ node })) },
      categories: [{ productCount: found.length, products: found }],
      orders: [{ items: [{ name: 'Mug', product: found[0] ?? null }] }],
    });
    expect((await customer.send(query)).data).toEqual(showing([]));
    expect((await admin.send(query)).data).toEqual(showing([mug]));
    expect(await customer.outcome(PLACE_ORDER, customer.basket([[mug, 1]]))).toBe('NOT_FOUND');
  });

  test('they outlast their category, whose name is used once', async () => {
    const { admin } = await openShop();
    const category = await admin.run(CREATE_CATEGORY);
    expect(await admin.outcome(CREATE_CATEGORY)).toBe('CONFLICT');
    const { id } = await stock(admin, { categoryId: category.id });
    await admin.run(DELETE_CATEGORY, category);
    expect(await visitor.run(`{ product(id: "${id}") { currency category { id } } }`)).toEqual({
      currency: CURRENCY,
      category: null,
    });
  });
});

describe('reviews', () => {
  async function shopWithMugsDelivered() {
    const shop = await openShop();
    for (const buyer of [shop.customer, shop.rival])
      await moveThrough(shop.admin, await buyer.buy(shop.mug), ['PAID', 'SHIPPED', 'DELIVERED']);
    return shop;
  }

  test('are only of what was delivered to their author', async () => {
    const { admin, customer, mug } = await shopWithMugsDelivered();
    const spoon = await stock(admin);
    await moveThrough(admin, await customer.buy(spoon), ['PAID', 'SHIPPED']);
    expect(await customer.outcome(REVIEW, spoon)).toBe('FORBIDDEN');
    expect(await admin.outcome(REVIEW, mug)).toBe('FORBIDDEN');
  });

  test('are from 1 to 5, and one for each buyer even if two come at once', async () => {
    const { customer, mug } = await shopWithMugsDelivered();
    for (const rating of [0, 6])
      expect(await customer.outcome(REVIEW, { ...mug, rating })).toBe('VALIDATION_FAILED');
    expect(await customer.overtakenBy(() => customer.run(REVIEW, mug)).outcome(REVIEW, mug)).toBe('CONFLICT');
  });

  test('are counted and averaged, and show no email address', async () => {
    const { customer, rival, mug } = await shopWithMugsDelivered();
    await customer.run(REVIEW, mug);
    await rival.run(REVIEW, { ...mug, rating: 2 });
    const query = `{ product(id: "${mug.id}") { reviewCount averageRating reviews(limit: 1) { author { name email } } } }`;
    expect(await customer.run(query)).toEqual({
      reviewCount: 2,
      averageRating: 3.5,
      reviews: [{ author: { name: 'rival', email: null } }],
    });
  });

  test('are deleted by their author or an administrator', async () => {
    const { admin, customer, rival, mug } = await shopWithMugsDelivered();
    for (const user of [customer, admin]) {
      const review = await customer.run(REVIEW, mug);
      expect(await rival.outcome(DELETE_REVIEW, review)).toBe('FORBIDDEN');
      expect(await user.outcome(DELETE_REVIEW, review)).toBe('OK');
    }
  });
});
