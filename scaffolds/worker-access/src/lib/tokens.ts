import { errors, type JWTPayload, jwtVerify, SignJWT } from 'jose';

export const TOKEN_SECONDS = 7 * 86_400;

function keyOf(secret: string | undefined): Uint8Array {
  if (secret && secret.length >= 32) return new TextEncoder().encode(secret);
  throw new Error(
    'JWT_SECRET must have at least 32 characters. Set it with "wrangler secret put JWT_SECRET".',
  );
}

export function signToken(secret: string | undefined, claims: JWTPayload): Promise<string> {
  return new SignJWT(claims)
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuedAt()
    .setExpirationTime(`${TOKEN_SECONDS}s`)
    .sign(keyOf(secret));
}

/** Null for a token that is missing, forged or out of date. It may come with its `Bearer`. */
export async function claimsIn(
  secret: string | undefined,
  token: string | null | undefined,
): Promise<JWTPayload | null> {
  if (!token) return null;
  try {
    const options = { algorithms: ['HS256'], requiredClaims: ['sub', 'exp'] };
    return (await jwtVerify(token.replace(/^Bearer\s+/i, ''), keyOf(secret), options)).payload;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}
