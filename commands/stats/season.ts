import { Refusal } from '../../src/base/refusal.js';
import { countOf, listSome } from '../../src/base/words.js';
import { type Action, type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { SUBMIT } from '../../src/chat/command-form.js';
import {
  bold,
  button,
  code,
  ephemeral,
  type Line,
  line,
  moment,
  primary,
  type Reply,
} from '../../src/chat/reply.js';
import type { GameReader } from '../../src/game/game.js';
import { onPodium } from '../../src/game/rounds/ranking.js';
import type { PastSeason } from '../../src/game/standings/queries.js';
import { podiumLines } from './podium.js';

const END_SEASON = 'end-season';
const SEASONS_SHOWN = 10;
const NOTHING_DELETED = 'Nothing is deleted: the other leaderboards and all stats stay as they are.';

const BOARD_BUTTON = button('Season board', SUBMIT, 'leaderboard', 'period=season');

const hasBegun = (season: number): string => `Season ${season} has begun.`;

async function leaderLines({ game, request: { origin } }: SafeContext): Promise<Line[]> {
  const top = { number: 1, size: 10, asker: origin.user };
  const { rows } = await game.queries.standings.page(origin.team, 'season', top);
  const leaders = rows.filter(onPodium);
  return leaders.length > 0 ? podiumLines(leaders) : [line('Nobody has scored yet.')];
}

function pastLine({ number, winners }: PastSeason): Line {
  const firsts = winners.filter(({ rank }) => rank === 1);
  const points = countOf(firsts[0]?.points ?? 0, 'point');
  const names = firsts.map(({ name }) => name);
  const winner = listSome(names, 3);
  return line(`Season ${number}: ${winner ? `${winner}, ${points}` : 'no winner'}`);
}

async function showSeason(context: SafeContext): Promise<Reply> {
  const past = await context.game.queries.standings.pastSeasons(context.request.origin.team, SEASONS_SHOWN);
  const since = past[0] ? [', began ', moment(past[0].endedAt)] : [];
  return {
    paragraphs: [
      line(bold(`Season ${(past[0]?.number ?? 0) + 1}`), ...since),
      ...(await leaderLines(context)),
      ...(past.length > 0 ? [line(bold('Past winners')), ...past.map(pastLine)] : []),
      line(
        "A moderator's ",
        code('/markers season new'),
        ' crowns the winners and starts a fresh board. It deletes nothing.',
      ),
    ],
    buttons: [[BOARD_BUTTON]],
  };
}

async function requireModerator({ request }: SafeContext): Promise<void> {
  if (request.origin.isDirect)
    throw new Refusal({ problem: 'A season belongs to a team.', fix: "Start one in your team's channel." });
  if (!(await request.isModerator()))
    throw new Refusal({ problem: 'Only a moderator can start a new season.' });
}

async function confirmation(context: SafeContext): Promise<Reply> {
  await requireModerator(context);
  const number = await context.game.queries.standings.currentSeason(context.request.origin.team);
  return {
    paragraphs: [
      line(bold(`End season ${number}?`), ' This crowns its winners and starts a fresh season board.'),
      ...(await leaderLines(context)),
      line(NOTHING_DELETED),
    ],
    buttons: [[primary(button(`End season ${number}`, END_SEASON, number))]],
    isEphemeral: true,
  };
}

export async function seasonWinnersReply(game: GameReader, team: string, number: number): Promise<Reply> {
  const past = await game.queries.standings.pastSeasons(team, SEASONS_SHOWN);
  const winners = past.find((season) => season.number === number)?.winners ?? [];
  return {
    paragraphs: [line(bold(`Season ${number} is over`)), ...podiumLines(winners), line(hasBegun(number + 1))],
    buttons: [[BOARD_BUTTON]],
  };
}

/** The button names its season, so a second tap cannot end the next one too. */
const endSeason: Action = {
  async run([named], context) {
    await requireModerator(context);
    const { game, request } = context;
    const number = Number(named);
    const outcome = await game.standings.endSeason(request.origin, number);
    if (!outcome) return ephemeral('That season has ended already.');
    if (outcome === 'posted') return ephemeral(hasBegun(number + 1));
    const { paragraphs } = await seasonWinnersReply(game, request.origin.team, number);
    const next = outcome === 'delayed' ? ' I will keep trying.' : '';
    return { paragraphs: [...paragraphs, line(`I could not post this in the channel.${next}`)] };
  },
};

export const season: Command = defineCommand({
  name: 'season',
  description: 'Show the season and past winners, or start a new one (moderators)',
  example: 'season new',
  aliases: ['seasons'],
  needsBot: true,
  options: {
    new: {
      type: 'flag',
      description: 'Crown the winners and start a fresh board, after you confirm',
      aliases: ['reset', 'restart', 'clear', 'wipe', 'fresh', 'zero', 'start over', 'end', 'next'],
    },
  },
  actions: { [END_SEASON]: endSeason },
  audience: (args) => (args.new ? 'ephemeral' : 'public'),
  show: (_args, context) => showSeason(context),
  label: (args) => (args.new ? 'Start a new season (asks first)' : undefined),
  run: (args, context) => (args.new ? confirmation(context) : showSeason(context)),
});
