import { type Action, type Command, type Context, defineCommand, replyAside } from '../src/chat/command.js';
import { actionId, aside, bold, code, type Line, line, type Reply, say } from '../src/chat/reply.js';
import { DIFFICULTIES } from '../src/puzzle/generator/difficulty.js';
import { soloScoreboard } from '../src/quiz/rules/round.js';
import { type Stats, statsOf } from '../src/quiz/rules/standings.js';
import { Refusal } from '../src/refusal.js';
import { countOf, describeDuration } from '../src/words.js';

const ERASE = 'erase';

function statsLines(title: string, stats: Stats): Line[] {
  const { answered, right, points, hints, streak, longestStreak, bestMilliseconds } = stats;
  if (answered === 0) return [];
  const bestTimes = DIFFICULTIES.flatMap((difficulty) => {
    const best = bestMilliseconds[difficulty];
    return best === undefined ? [] : [`${difficulty} ${describeDuration(best)}`];
  });
  const accuracy = Math.round((100 * right) / answered);
  return [
    line(
      bold(title),
      `: ${countOf(points, 'point')}, ${right} of ${answered} right (${accuracy}%), ${countOf(hints, 'hint')}.`,
    ),
    line(`Right in a row: ${streak} now, ${longestStreak} at best.`),
    ...(bestTimes.length > 0 ? [line(`Best times: ${bestTimes.join(', ')}.`)] : []),
  ];
}

async function statsReply({ store, request: { origin } }: Context): Promise<Reply> {
  const { team, user } = origin;
  const paragraphs = [
    ...statsLines('In this team', statsOf(await store.entries.history(team, user))),
    ...statsLines('Solo practice', statsOf(await store.entries.history(soloScoreboard(user), user))),
  ];
  if (paragraphs.length > 0) return { paragraphs };
  return say('You have no results yet. They count once a round of ', code('/markers quiz'), ' is revealed.');
}

/** The button names its user, because after a mention on Discord everyone can see it. */
const erase: Action = (named, { store, request: { origin } }) => {
  if (named.join(':') !== origin.user)
    throw new Refusal({
      problem: "That button is someone else's.",
      fix: 'For your own, use /markers stats erase.',
    });
  return {
    audience: 'in place',
    async work(): Promise<Reply> {
      await store.erase(origin.user);
      return say('Your data is erased.');
    },
  };
};

export const stats: Command = defineCommand({
  name: 'stats',
  description: 'Show your accuracy, streaks and best times, or erase your data',
  example: 'stats',
  options: { erase: { type: 'flag', description: 'Erase all that I keep about you, after you confirm' } },
  actions: { [ERASE]: erase },
  plan(args, context) {
    if (!args.erase) return { audience: 'private', work: () => statsReply(context) };
    return replyAside({
      ...aside(
        'This erases your answers, points, name and saved inputs, in every team. It cannot be undone.',
      ),
      buttons: [[{ label: 'Erase my data', action: actionId(ERASE, context.request.origin.user) }]],
    });
  },
});
