/** What a player may want of a round instead of answering it. */
export type Wish = 'help' | 'hint' | 'pass' | 'stop';

const AT_A_LOSS =
  /\b((dont|do not|cant|cannot) (know|do (it|this)|solve (it|this))|dunno|idk|no (idea|clue)|not a clue|too hard)\b/g;
const NEGATION = /\b(no|not|dont|wont|never|without)\b/;
/** The mildest first, for a text that fits several. */
const WISHES: readonly (readonly [Wish, RegExp])[] = [
  ['hint', /\b(hints?|clues?|nudge|tip)\b/],
  ['help', /\b(help|stuck|confused|rules|(show|see|repeat)( me)?( the)? (puzzle|question|drawing))\b/],
  [
    'pass',
    /\b(skip|pass|(give|giving|gave) up|surrender|forfeit|reveal|(show|tell|whats|what is)( me)?( the)? (answer|solution))\b|^next( one| round| puzzle)?( please)?$/,
  ],
  ['stop', /\b(cancel|stop|quit|abort|gtg|end (it|here|(the |this )?(quiz|round|game|match)))\b/],
];

/** A question may name a tunnel or a number without meaning it as the answer. */
const QUESTION = /^((whats?|how)(?! about)|why|which|where|does|are|is(?! it| the answer))\b/;

export function readWish(typed: string): Wish | undefined {
  const words =
    typed
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/\p{L}+/gu) ?? [];
  const text = words.join(' ');
  if (/\b(dont|do not) (understand|get it|know (how|what))\b/.test(text)) return 'help';
  const plain = text.replace(AT_A_LOSS, 'pass');
  const isPlain = !NEGATION.test(plain) && !/[\d>→]/.test(typed);
  const wish = isPlain ? WISHES.find(([, pattern]) => pattern.test(plain))?.[0] : undefined;
  return wish ?? (QUESTION.test(text) ? 'help' : undefined);
}
