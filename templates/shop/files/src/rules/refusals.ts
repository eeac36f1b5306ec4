import { GraphQLError } from 'graphql';

type Refusal = 'OUT_OF_STOCK' | 'PRICE_CHANGED' | 'AMOUNT_TOO_LARGE' | 'ILLEGAL_STATUS_CHANGE';

/** As `fail`, for what a checkout has to tell apart. `details` go beside the code. */
export function refuse(code: Refusal, message: string, details: object = {}): never {
  throw new GraphQLError(message, { extensions: { code, ...details } });
}
