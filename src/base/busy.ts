import { Refusal } from './refusal.js';
import { countOf } from './words.js';

/** Refuses a request because a queue is full, and says when to try again. */
export class Busy extends Refusal {
  constructor(retryMilliseconds: number) {
    const wait = countOf(Math.max(1, Math.ceil(retryMilliseconds / 1000)), 'second');
    super({
      problem: 'I have too much work in hand just now.',
      fix: `Try again in ${wait}.`,
      isTemporary: true,
    });
  }
}
