import type { Context } from '../context.js';
import { addresses, paymentMethods, users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { addAddress, addPaymentMethod, deleteOwn, listOwn } from '../rules/customer-details.js';

export const customerDetailResolvers: Resolvers<Context> = {
  Query: {
    myAddresses: (_, page, context) => listOwn(context, addresses, page),
    myPaymentMethods: (_, page, context) => listOwn(context, paymentMethods, page),
  },

  Mutation: {
    addAddress: (_, { input }, context) => addAddress(context, input),
    deleteAddress: (_, { id }, context) => deleteOwn(context, addresses, id),
    addPaymentMethod: (_, { input }, context) => addPaymentMethod(context, input),
    deletePaymentMethod: (_, { id }, context) => deleteOwn(context, paymentMethods, id),
  },

  Address: { user: (address, _args, { store }) => store.require(users, address.userId) },
  PaymentMethod: { user: (method, _args, { store }) => store.require(users, method.userId) },
};
