import { MINUTES_REMEMBERED } from '../../store/inputs/last-puzzles.js';

const NO_ROUND = 'No round is open here.';
const NO_PUZZLE = `I have nothing to go on from here, since I remember a puzzle for ${MINUTES_REMEMBERED} minutes. Send it again.`;
const NO_MATCH = 'Pause and resume are for a match with rounds still to come, and there is none here.';

interface Note {
  readonly text: string;
  /** The command that comes nearest, which is offered as a button. */
  readonly instead?: string;
  /** Its keywords are everyday words, so it needs a strong one and gives way to any command that is named. */
  readonly isLastResort?: boolean;
}

/** What to say about a topic that no command or shortcut can serve just now. */
export const NOTES: Readonly<Record<string, Note>> = {
  answer: {
    text: "That looks like an answer, and it is not saved: no round is open here, and I have no input to check against. To answer a team's round, press its button, so that nobody else sees.",
  },
  hint: { text: `Hints are for a round. ${NO_ROUND}`, instead: 'editorial' },
  cancel: { text: `${NO_ROUND} To take back a challenge, press the button on its post.` },
  pause: { text: NO_MATCH, isLastResort: true },
  resume: { text: NO_MATCH, isLastResort: true },
  why: { text: NO_PUZZLE, isLastResort: true },
  dataSet: { text: NO_PUZZLE, isLastResort: true },
  solution: { text: NO_PUZZLE, isLastResort: true },
  previous: { text: NO_PUZZLE, isLastResort: true },
  next: { text: NO_PUZZLE, instead: 'quiz', isLastResort: true },
  stress: {
    text: 'I do not read or run programs in chat. In a shell on your own machine, "npx markers stress markers.cpp" runs yours on many inputs, and shrinks one that it gets wrong.',
    instead: 'generate',
  },
  othersStats: {
    text: "I show players only their own stats. The leaderboard has everyone's points.",
    instead: 'leaderboard',
  },
  edit: {
    text: 'To change a puzzle, press Edit on its answer, or send the whole of it again.',
    isLastResort: true,
  },
  prose: { text: 'I cannot read a puzzle from sentences. Please give each tunnel a line, as in "A B 4".' },
  answerForm: {
    text: "Press Answer on the round's post. It opens a form that only you see, and your answer stays hidden until the round is revealed. Do not type it in the channel.",
  },
  thanks: { text: 'Any time.' },
};

export const NO_GROUP_PINGS = 'I never ping roles or groups, so mention them in a message of your own.';
export const UNKNOWN_PERSON = 'To name a teammate, pick them from the @ list.';
