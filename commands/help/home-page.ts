import type { Destination } from '../../src/base/destination.js';
import { countOf } from '../../src/base/words.js';
import type { Services } from '../../src/chat/command.js';
import { OPEN_FORM } from '../../src/chat/command-form.js';
import { bold, button, code, type Line, line, moment, type Reply } from '../../src/chat/reply.js';
import type { Origin } from '../../src/chat/request.js';
import { LEARN_BUTTON, PRACTISE_BUTTON, ruleLine } from '../primer.js';
import { playButtons, puzzleParagraphs } from '../quiz/question.js';

const TODAY = bold("Today's puzzle");

type CanSee = (channel: string) => Promise<boolean>;

/** Each question costs a call to the platform, so it stops at the first yes. */
async function firstVisible<Item extends { readonly destination: Destination }>(
  items: readonly Item[],
  canSee: CanSee,
): Promise<Item | undefined> {
  for (const item of items) if (await canSee(item.destination.channel)) return item;
  return undefined;
}

async function todaysPuzzle({ team, user }: Origin, canSee: CanSee, { game }: Services): Promise<Reply> {
  const open = (await game.queries.rounds.openIn(team))
    .filter(({ source, scoreboard }) => source === 'daily' && scoreboard === team)
    .sort((a, b) => b.openedAt - a.openedAt);
  const round = await firstVisible(open, canSee);
  if (round) {
    const hasAnswered = await game.queries.entries.hasAnswered(round.id, user);
    const answered = hasAnswered ? '. You have answered it.' : '.';
    const state = line(TODAY, ` (${round.puzzle.difficulty}) closes `, moment(round.deadline), answered);
    return {
      paragraphs: [state, ...puzzleParagraphs(round)],
      buttons: hasAnswered ? [] : playButtons(round),
    };
  }
  const planned = (await game.queries.dailies.inTeam(team))
    .filter(({ scoreboard }) => scoreboard === team)
    .sort((a, b) => a.nextAt - b.nextAt);
  const next = await firstVisible(planned, canSee);
  const daily = code('/markers daily');
  const when = next
    ? line(TODAY, ': none is open. The next comes ', moment(next.nextAt), '.')
    : line(TODAY, ': there is none in your channels. A moderator can start one with ', daily, '.');
  return { paragraphs: [when, ruleLine()] };
}

async function standing({ team, user }: Origin, { game }: Services): Promise<Line> {
  const order = { number: 1, size: 1, asker: user };
  const points = await game.queries.standings.page(team, 'all', order);
  const duels = await game.queries.duels.ratingPage(team, order);
  const words = [
    points.own && `rank ${points.own.rank} of ${points.players}, with ${countOf(points.own.points, 'point')}`,
    duels.own && `a duel rating of ${duels.own.rating}`,
  ];
  return line(bold('Your standing'), `: ${words.filter(Boolean).join('; ') || 'none yet'}.`);
}

export async function homePage(origin: Origin, canSee: CanSee, services: Services): Promise<Reply> {
  const { paragraphs, buttons = [] } = await todaysPuzzle(origin, canSee, services);
  return {
    paragraphs: [await standing(origin, services), ...paragraphs],
    buttons: [...buttons, [LEARN_BUTTON, PRACTISE_BUTTON, button('Solve', OPEN_FORM, 'solve')]],
  };
}
