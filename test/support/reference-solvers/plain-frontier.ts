import { isFast, survey } from '../../../src/puzzle/graph.js';
import type { TunnelSystem } from '../../../src/puzzle/system.js';

class TimeUp extends Error {}

/** The untuned frontier search: it remembers whole frontiers, and learns nothing about their parts. */
export function plainFrontier(system: TunnelSystem, seconds = 10): number | undefined {
  const deadline = Date.now() + 1000 * seconds;
  const surveyed = survey(system);
  const order = surveyed.upward
    .filter((place) => surveyed.timeLeft[place] !== Infinity)
    .sort((a, b) => surveyed.timeLeft[b]! - surveyed.timeLeft[a]!);
  const rankOf = new Map(order.map((place, rank) => [place, rank]));
  const fast = order.map((place) => surveyed.exits[place]!.filter((tunnel) => isFast(surveyed, tunnel)));
  const targets = fast.map((exits) => exits.map(({ to }) => rankOf.get(to)!));
  const mustMark = order.map((place, rank) => fast[rank]!.length < surveyed.exits[place]!.length);
  const need = order.map(() => 0);
  const known = new Map<string, boolean>();

  function join(frontier: number[], added: number[]): number[] {
    for (const rank of added) if (need[rank]! > 0 && !frontier.includes(rank)) frontier.push(rank);
    return frontier.sort((a, b) => a - b);
  }

  function canServe(frontier: number[], markers: number): boolean {
    let forced = 0;
    for (const rank of frontier)
      if (need[rank]! > markers || (mustMark[rank] && ++forced > markers)) return false;
    if (frontier.length <= 1) return markers >= 0;
    const key = String.fromCharCode(markers, ...frontier);
    let isServed = known.get(key);
    if (isServed !== undefined) return isServed;
    if (known.size % 1024 === 1023 && Date.now() > deadline) throw new TimeUp();
    const above = targets[frontier[0]!]!;
    isServed =
      (!mustMark[frontier[0]!] && canServe(join(frontier.slice(1), above), markers)) ||
      above.some((target) => canServe(join(frontier.slice(1), [target]), markers - 1));
    known.set(key, isServed);
    return isServed;
  }

  try {
    for (let rank = order.length - 2; rank >= 0; rank--) {
      const least = Math.min(...targets[rank]!.map((target) => need[target]!));
      need[rank] = !mustMark[rank] && canServe(join([], targets[rank]!), least) ? least : least + 1;
    }
  } catch (error) {
    if (error instanceof TimeUp) return undefined;
    throw error;
  }
  return need[rankOf.get(0)!];
}
