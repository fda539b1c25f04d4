import type { Entry } from './round.js';

export interface Total {
  readonly user: string;
  readonly name: string;
  readonly points: number;
  readonly answered: number;
  readonly right: number;
}

export interface Standing extends Total {
  readonly rank: number;
}

/** Equal points share a rank, and the next rank is skipped: 1, 2, 2, 4. */
export function rank(totals: readonly Total[]): Standing[] {
  const firstWith = new Map<number, number>();
  return totals
    .toSorted((a, b) => b.points - a.points || (a.user < b.user ? -1 : 1))
    .map((total, index) => {
      const shared = firstWith.get(total.points) ?? index + 1;
      firstWith.set(total.points, shared);
      return { ...total, rank: shared };
    });
}

/** Adds up each player's answers. The name is the one on their last answer. */
export function standingsOf(
  entries: readonly Pick<Entry, 'user' | 'name' | 'points' | 'grade'>[],
): Standing[] {
  const totals = new Map<string, Total>();
  for (const { user, name, points, grade } of entries) {
    const before = totals.get(user) ?? { points: 0, answered: 0, right: 0 };
    const right = before.right + Number(grade === 'right');
    totals.set(user, { user, name, right, points: before.points + points, answered: before.answered + 1 });
  }
  return rank([...totals.values()]);
}

export const countRight = (entries: readonly Entry[]): number =>
  entries.filter(({ grade }) => grade === 'right').length;

/** Those who rank this high or higher are named at the end of a match, a week or a season. */
export const PODIUM_RANKS = 3;

export const onPodium = ({ rank, points }: Standing): boolean => rank <= PODIUM_RANKS && points > 0;
