import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AWKWARD, HINTS } from '../../support/awkward.ts';

const base = (name) => readFileSync(`test/generated/schemas/${name}.graphql`, 'utf8');

const ACCOUNTS = `
  extend type Query { me: User @auth }
  extend type Mutation { register(name: String!, email: String!, password: String!): AuthPayload! }
  type AuthPayload { token: String! user: User! }
  directive @auth on FIELD_DEFINITION`;

/** Three small schemas, with the mutations that it takes to fill them from empty. */
export const EXAMPLES = {
  blog: `${base('blog').replace('directive @auth on', 'directive @auth(roles: [Role!]) on')}
    enum Role { READER ADMIN }
    type Tag { id: ID! name: String! posts: [Post!]! }
    input RegisterInput { name: String! email: String! password: String! role: Role }
    input UpdateUserInput { name: String password: String role: Role }
    extend type User { role: Role! }
    extend type Post { tags: [Tag!]! commentCount: Int! }
    extend type Query { users: [User!]! @auth(roles: [ADMIN]) weather(city: String!): Float }
    extend type Mutation {
      register(input: RegisterInput!): AuthPayload!
      logout: Boolean! @auth
      updateUser(id: ID!, input: UpdateUserInput!): User! @auth
      deletePost(id: ID!): Boolean! @auth
      createTag(name: String!): Tag! @auth
      addTagToPost(postId: ID!, tagId: ID!): Post! @auth
    }`,
  shop: `${base('shop').replaceAll('Customer', 'User').replace('first: Int = 10,', 'first: Int = 10, sort: ProductSort,')}${ACCOUNTS}
    enum ProductSort { PRICE_ASC PRICE_DESC NAME_ASC }
    scalar JSON
    type Cart { id: ID! items: [CartItem!]! }
    type CartItem { product: Product! quantity: Int! }
    type Coupon { id: ID! code: String! terms: JSON constructor: String }
    input TextTests { like: String in: [String!] }
    input CouponWhere { code: TextTests }
    extend type User { cart: Cart }
    extend type Query { cart: Cart @auth coupons(where: CouponWhere): [Coupon!]! }
    extend type Mutation {
      createCategory(name: String!): Category!
      addToCart(productId: ID!, quantity: Int = 1): Cart! @auth
      upsertCoupon(code: String!, terms: JSON, constructor: String): Coupon!
    }`,
  tasks: `${base('tasks')}${ACCOUNTS}
    extend type User { email: String! }
    extend type Mutation { createBoard(name: String!): Board! deleteBoard(id: ID!): Boolean! }`,
};

const more = process.env.MORE_SCHEMAS;

/** What every target is tried on. Each file in the folder `MORE_SCHEMAS` joins them. */
export const SCHEMAS = [
  { name: 'awkward', sdl: AWKWARD, hints: HINTS },
  ...Object.entries(EXAMPLES).map(([name, sdl]) => ({ name, sdl })),
  ...(more ? readdirSync(more) : []).map((name) => ({ name, sdl: readFileSync(join(more, name), 'utf8') })),
];
