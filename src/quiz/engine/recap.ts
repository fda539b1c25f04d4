import type { Entry, Round } from '../../game/rounds/round.js';
import type { Store } from '../../store/store.js';
import type { Recap } from '../rules/daily-plan.js';
import { weekBefore } from '../rules/local-time.js';
import { rank, type Total } from '../rules/standings.js';

/** More than seven, since moving the time of day can put two puzzles on one date. */
const MOST_IN_A_WEEK = 20;

interface Day {
  readonly number: number;
  readonly entries: readonly Entry[];
}

const countRight = (entries: readonly Entry[]): number =>
  entries.filter(({ grade }) => grade === 'right').length;

function totalsOf(days: readonly Day[]): Total[] {
  const totals = new Map<string, Total>();
  for (const { user, name, points, grade } of days.flatMap(({ entries }) => entries)) {
    const sofar = totals.get(user) ?? { points: 0, answered: 0, right: 0 };
    const right = sofar.right + Number(grade === 'right');
    totals.set(user, { user, name, right, points: sofar.points + points, answered: sofar.answered + 1 });
  }
  return [...totals.values()];
}

/** A streak may have begun before the week, so each one is measured in the store, on its last day. */
async function longestStreakIn(
  days: readonly Day[],
  { destination }: Round,
  store: Store,
): Promise<Recap['longestStreak']> {
  const streaks: { name: string; days: number }[] = [];
  for (const [index, { number, entries }] of days.entries()) {
    const stayed = new Set(days[index + 1]?.entries.map(({ user }) => user));
    for (const { user, name } of entries.filter((entry) => !stayed.has(entry.user)))
      streaks.push({ name, days: await store.dailyHistory.streakOf(destination, user, number) });
  }
  const longest = Math.max(...streaks.map((streak) => streak.days));
  return {
    days: longest,
    names: [...new Set(streaks.flatMap((it) => (it.days === longest ? it.name : [])))],
  };
}

/** Last week's recap. Undefined unless this is the week's first daily puzzle and somebody played last week. */
export async function recapBefore(round: Round, zone: string, store: Store): Promise<Recap | undefined> {
  const { from, to } = weekBefore(round.openedAt, zone);
  const earlier = await store.dailyHistory.before(round.destination, round.dailyNumber ?? 0, MOST_IN_A_WEEK);
  if (earlier.some(({ openedAt }) => openedAt >= to)) return undefined;
  const days: Day[] = [];
  for (const { id, state, openedAt, dailyNumber = 0 } of earlier.toReversed()) {
    if (state === 'closed' && openedAt >= from)
      days.push({ number: dailyNumber, entries: await store.entries.ofRound(id) });
  }
  const [hardest] = days
    .map(({ number, entries }) => ({ number, right: countRight(entries), answered: entries.length }))
    .filter(({ answered }) => answered > 0)
    .sort((a, b) => a.right / a.answered - b.right / b.answered || b.answered - a.answered);
  return (
    hardest && {
      standings: rank(totalsOf(days)),
      longestStreak: await longestStreakIn(days, round, store),
      hardest,
    }
  );
}
