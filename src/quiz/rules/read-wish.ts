/** What a player may want of a round instead of answering it. */
export type Wish = 'help' | 'hint' | 'pass' | 'stop';

const AT_A_LOSS =
  /\b((dont|do not|cant|cannot) (know|do (it|this)|solve (it|this))|dunno|idk|no (idea|clue)|not a clue|too hard)\b/g;
const NEGATION = /\b(no|not|dont|wont|never|without)\b/;
/** The mildest first, for a text that fits several. */
const WISHES: readonly (readonly [Wish, RegExp])[] = [
  ['hint', /\b(hints?|clues?|nudge|tip)\b/],
  ['help', /\b(help|stuck|confused|rules)\b/],
  [
    'pass',
    /\b(skip|pass|(give|giving|gave) up|surrender|forfeit|reveal|(show|tell)( me)?( the)? (answer|solution))\b|^next( one| round| puzzle)?( please)?$/,
  ],
  ['stop', /\b(cancel|stop|quit|abort)\b/],
];

/** Text with a digit or a marker in it is an attempt at an answer, whatever else it says. */
export function readWish(typed: string): Wish | undefined {
  if (/[\d>→]/.test(typed)) return undefined;
  const words =
    typed
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/\p{L}+/gu) ?? [];
  const text = words.join(' ');
  if (/\b(dont|do not) (understand|get it|know (how|what))\b/.test(text)) return 'help';
  const plain = text.replace(AT_A_LOSS, 'pass');
  return NEGATION.test(plain) ? undefined : WISHES.find(([, pattern]) => pattern.test(plain))?.[0];
}
