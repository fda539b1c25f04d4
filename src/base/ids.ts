import { randomBytes } from 'node:crypto';

/** Ids are random, because anyone can read them in a button's data. */
export function newId(): string {
  return randomBytes(10).toString('hex');
}
