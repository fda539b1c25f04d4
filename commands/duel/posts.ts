import { countOf, describeDuration } from '../../src/base/words.js';
import {
  type Button,
  bold,
  button,
  type Line,
  line,
  moment,
  primary,
  type Reply,
  type Span,
  say,
  withButtons,
  withNote,
} from '../../src/chat/reply.js';
import {
  type Duel,
  type DuelPlayer,
  type DuelState,
  duelWinner,
  MAX_RATED_DUELS,
  type PerSide,
  roundWinner,
} from '../../src/game/duels/duel.js';
import type { Entry, Round } from '../../src/game/rounds/round.js';
import { playButtons, puzzleParagraphs, titleOf } from '../quiz/question.js';
import { nextRoundLine, revealReply } from '../quiz/reveal.js';

export const ACCEPT = 'duel-accept';
export const DECLINE = 'duel-decline';
export const REMATCH = 'rematch';
export const CONFIRM_RESIGN = 'ask-to-resign';
export const RESIGN = 'resign';
export const CALL_OFF = 'call-off';

const UNRATED = `You two have had today's ${MAX_RATED_DUELS} rated duels, so this one moves no rating.`;
const CALLED_OFF = 'The duel is called off, and no rating moves.';

const nameOf = (player: DuelPlayer | undefined): string => player?.name || 'someone';
const namesOf = ({ challenger, opponent }: Duel): PerSide<string> => [nameOf(challenger), nameOf(opponent)];

const endingButtons = ({ id }: Duel): Button[] => [
  button('Call off', CALL_OFF, id),
  button('Resign', CONFIRM_RESIGN, id),
];

function challengeLine({ challenger, options: { bestOf, difficulty } }: Duel, opponent: Span): Line {
  const length = bestOf === 1 ? 'one round' : `best of ${bestOf}`;
  return line(bold('Duel'), `: ${nameOf(challenger)} challenges `, opponent, ` (${length}, ${difficulty}).`);
}

export function challengeReply(duel: Duel): Reply {
  const { id, opponent, expiresAt } = duel;
  return {
    paragraphs: [
      challengeLine(duel, opponent ? { ping: opponent.user, name: opponent.name } : 'anyone'),
      line('Both get the same puzzle and one answer each. The first right answer takes the round.'),
      line('It lapses ', moment(expiresAt), '.'),
    ],
    buttons: [
      [primary(button('Accept', ACCEPT, id)), button(opponent ? 'Decline' : 'Withdraw', DECLINE, id)],
    ],
  };
}

export function resolvedChallengeReply(duel: Duel): Reply {
  const [challenger, opponent] = namesOf(duel);
  const outcomes: Partial<Record<DuelState, string>> = {
    declined: `${opponent} declined.`,
    withdrawn: `${challenger} withdrew the challenge.`,
    lapsed: 'Nobody accepted within five minutes, so it has lapsed.',
    cancelled: 'The duel is called off.',
  };
  const outcome = outcomes[duel.state] ?? `${opponent} accepted. The rounds follow below.`;
  return { paragraphs: [challengeLine(duel, duel.opponent ? opponent : 'anyone'), line(outcome)] };
}

const scoreOf = (duel: Duel): string => namesOf(duel).join(` ${duel.score.wins.join('-')} `);

function heading(round: Round, duel: Duel, outcome = ''): Line {
  return line(bold(`${titleOf(round)}${outcome}`), ` (${scoreOf(duel)})`);
}

export function duelQuestionReply(round: Round, duel: Duel, answers: number): Reply {
  return {
    paragraphs: [
      heading(round, duel),
      ...puzzleParagraphs(round),
      line(`One answer each, for ${namesOf(duel).join(' and ')}. The first right one takes the round.`),
      line('Closes ', moment(round.deadline), `. ${countOf(answers, 'answer')} so far.`),
    ],
    buttons: [...playButtons(round), endingButtons(duel)],
    scene: { system: round.puzzle.system },
  };
}

function roundLine(duel: Duel, entries: readonly Entry[]): Line {
  const winner = roundWinner(entries);
  if (winner) {
    const name = nameOf(winner.user === duel.challenger.user ? duel.challenger : duel.opponent);
    return line(bold(name), ` takes the round, right in ${describeDuration(winner.milliseconds)}.`);
  }
  if (entries.some(({ grade }) => grade === 'right'))
    return line('Both were right at the same instant, so nobody takes the round.');
  return line(`Nobody ${entries.length > 0 ? 'was right' : 'answered'}, so nobody takes the round.`);
}

function resultLines(duel: Duel): Line[] {
  const { wins, ratings, resigned, isUnrated } = duel.score;
  const names = namesOf(duel);
  const winner = duelWinner(duel.score);
  const how =
    resigned === undefined ? wins.toSorted((a, b) => b - a).join('-') : `as ${names[resigned]} resigns`;
  const result = winner === undefined ? 'The duel is drawn' : `${names[winner]} wins the duel`;
  const changes = ratings?.map(
    ({ before, after }, side) => `${names[side]} ${after} (${after < before ? '' : '+'}${after - before})`,
  );
  const noChange = isUnrated ? UNRATED : 'Nobody played, so no rating moves.';
  return [line(bold(`${result}, ${how}`), '.'), line(changes ? `Ratings: ${changes.join(', ')}.` : noChange)];
}

export function duelRoundResultReply(round: Round, duel: Duel, entries: readonly Entry[]): Reply {
  if (round.state === 'cancelled') {
    const { resigned } = duel.score;
    const reason = resigned === undefined ? CALLED_OFF : `${namesOf(duel)[resigned]} has resigned.`;
    return { paragraphs: [heading(round, duel, ': cancelled'), line(reason)] };
  }
  const next = duel.state === 'playing' ? [nextRoundLine(round)] : [];
  return revealReply(round, [roundLine(duel, entries), line(scoreOf(duel)), ...next], []);
}

export function duelStateReply(duel: Duel): Reply {
  const { id, state, challenger, score } = duel;
  const names = namesOf(duel);
  if (state === 'finished')
    return { paragraphs: resultLines(duel), buttons: [[primary(button('Rematch', REMATCH, id))]] };
  if (state !== 'playing') return say(bold(names.join(' and ')), ' call their duel off. No rating moves.');
  if (score.callOffOffer !== undefined) {
    const offer = ` offers to call the duel off, unrated. ${names[1 - score.callOffOffer]} can agree until this round ends.`;
    return withButtons(say(bold(names[score.callOffOffer]), offer), button('Agree', CALL_OFF, id));
  }
  const accepted = say(
    { ping: challenger.user, name: names[0] },
    `, ${names[1]} has accepted your duel. Round 1 starts in a few seconds.`,
  );
  return withButtons(score.isUnrated ? withNote(accepted, UNRATED) : accepted, ...endingButtons(duel));
}
