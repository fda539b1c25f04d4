// The words that the reader knows, in lower case and without apostrophes.
// The words for commands are in src/chat/interpret/keywords.ts.

/** Splits a list that is written with commas, so that an entry can be a phrase of several words. */
export const list = (text: string): readonly string[] => text.split(/,\s*/);

const GREETINGS = list('hi, hey, hello, markers, bot');
const PLEASE = list('please, pls, plz');

// These three lists are the whole grammar of an exact request, so they stay short.
export const OPENERS = [
  ...GREETINGS,
  ...PLEASE,
  ...list('start, start the, give me, lets, a, an, another, new'),
];
export const FILLERS = [...PLEASE, ...list('me, us, for, at, this, on this, with, and, of, each, something')];
export const CLOSERS = [...PLEASE, ...list('thanks, thank you, thx, ty, now')];

export const NEGATIONS = list(`no, not, never, without, dont, doesnt, didnt, isnt, wasnt, arent, cant, cannot,
  wont, shouldnt, wouldnt, havent, nobody`);

export const SPOILERS = list('spoiler, spoilers, spoil, spoiling, spoiler-free');

/** With one of these beside a puzzle, its sender may not want to see the answer, or others to see it. */
export const CAUTIONS = [
  ...NEGATIONS,
  ...SPOILERS,
  ...list(`hint, hints, clue, nudge, tip, quiz, quizzes, quizz, test us, test the team, challenge, duel, daily,
    round, hide, hold off, later, yet, myself, alone, guess first, before you, before i, before seeing,
    let me, lemme, i try, ill try, to try, wanna try,
    attempt, ourselves, yourself, figure it out, hold, keep, withhold, only, rather, save, until, after class,
    secret, dm, dms, inbox`),
];

export const PRIVACY_WORDS = list(`in private, pvt, -p, secretly, confidential, confidentially,
  ephemeral, whisper, quietly, hidden, down low, on the dl, solo, by myself, on my own,
  dm me, dm it, dm this, pm me, message me, in dm, in dms, in a dm, by dm, via dm, my dm, my dms, direct message,
  just me, just for me, just to me, only me, only for me, only to me, me only, only i, only show me, my eyes,
  between us, dont post, do not post, dont share, do not share, not in public, not publicly, not in the channel,
  not in this channel, nobody else, no one else, others to see, people to see, anyone to see, everyone to see`);

/** A message with one of these asks about a changed puzzle. */
export const CHANGES =
  list(`what if, and if, happens if, would happen, how about if, suppose, supposing, imagine, pretend,
  assume, change, changed, changing, edit, modify, tweak`);

export const QUESTION_WORDS = list('what, whats, why, how, which, where, do, does, can');

export const DATA_SET_NOUNS = list('set, data set, dataset, case, test, test case, testcase');

export const SECONDS_IN: Readonly<Record<string, number>> = {
  ...{ s: 1, sec: 1, secs: 1, second: 1, seconds: 1 },
  ...{ m: 60, min: 60, mins: 60, minute: 60, minutes: 60 },
  ...{ h: 3600, hr: 3600, hrs: 3600, hour: 3600, hours: 3600 },
};

/** Other words for the choices of options. They are as common in remarks, so they only make suggestions. */
export const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  easy: list('easier, easiest, simple, simpler, basic, beginner'),
  medium: list('normal, moderate, intermediate'),
  hard: list('harder, hardest, tough, tougher, difficult, tricky, advanced'),
  choice: list('multiple choice, choices, mcq'),
  place: list('placing, placement'),
  week: list('weekly'),
  month: list('monthly'),
  all: list('all time, all-time, alltime, overall'),
  rating: list('ratings, elo'),
};

const SMALL_TALK = new Set(
  `hi hey hello hiya yo sup howdy hola good morning afternoon evening dear bot markers
  wizard guys folks team everyone there bro dude man mate sir buddy
  please pls plz kindly thanks thank thx thanx thnx ty tysm tia cheers advance sorry much lot lots appreciated
  ok okay k so um umm uh hmm hm oh ah oops well lol lmao haha xd btw tho though even anyway yeah yes yep alright
  right cool nice great wait actually maybe really quick quickly real asap rn ngl tbh sry abt wat wats lemme gotta
  now again also then just too
  can could would will may should shall do does did want wanna need like love let lets give gimme
  show see get got tell send make run start try have take look go gonna help think guess use
  a an the this that these those it its is are am be was i im id ill ive me my mine we us our you u
  your ur he here heres what whats for of on in at to with and but as by from up about some one another
  more new anyone anybody someone somebody something above below following attached
  puzzle problem input file tunnels question`.split(/\s+/),
);

/** Whether a word is one that people put around any request, and that says nothing of its own. */
export function isSmallTalk(word: string): boolean {
  const plain = word.toLowerCase().replace(/['’]/, '');
  // "Heyyy" is "hey".
  const usual = plain.slice(0, 30).replace(/(.)\1+$/, '$1');
  return SMALL_TALK.has(plain) || (plain.length > 2 && SMALL_TALK.has(usual)) || !/[\p{L}\p{N}]/u.test(plain);
}
