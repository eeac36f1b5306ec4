import { fail } from '../lib/errors.js';
import { text } from './input.js';

const MIN_PASSWORD_LENGTH = 8;

export const checkUserName = text('A name', 100);

export function checkEmail(given: string): string {
  const email = text('An email address', 254)(given);
  if (!/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(email))
    fail('VALIDATION_FAILED', 'An email address must be like name@example.com.');
  return email;
}

export function checkNewPassword(given: string): string {
  if (given.length < MIN_PASSWORD_LENGTH)
    fail('VALIDATION_FAILED', `A password must have at least ${MIN_PASSWORD_LENGTH} characters.`);
  return given;
}
