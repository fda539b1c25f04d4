import type { Tunnel, TunnelSystem } from '../../../src/puzzle/system.js';

/**
 * The judges' method: try the subsets of places, smallest first, until marking one brings the
 * slowest wizard in on time. To be fair to it, the order is found once, places with no choice are
 * never tried, and a trial is one pass over the tunnels that allocates nothing.
 */
export function subsetSearch({ places, tunnels }: TunnelSystem): number {
  const exits: Tunnel[][] = [];
  for (let place = 0; place < places; place++) exits.push([]);
  for (const tunnel of tunnels) exits[tunnel.from]!.push(tunnel);
  const isMarked = new Array<boolean>(places).fill(true);
  const timeLeft = new Array<number>(places).fill(-1);
  const downward: number[] = [];

  function visit(place: number): void {
    timeLeft[place] = 0;
    for (const { to } of exits[place]!) if (timeLeft[to] === -1) visit(to);
    downward.push(place);
  }

  function slowestTime(): number {
    for (const place of downward) {
      let time = isMarked[place] ? 2 ** 30 - 1 : 0;
      for (const exit of exits[place]!) {
        const through = exit.time + timeLeft[exit.to]!;
        time = isMarked[place] ? Math.min(time, through) : Math.max(time, through);
      }
      timeLeft[place] = time;
    }
    return timeLeft[0]!;
  }

  timeLeft[places - 1] = 0;
  visit(0);
  const fastest = slowestTime();
  const forks = downward.filter((place) => exits[place]!.length > 1);
  isMarked.fill(false);

  function canMark(count: number, first: number): boolean {
    if (count === 0) return slowestTime() === fastest;
    for (let index = first; index + count <= forks.length; index++) {
      isMarked[forks[index]!] = true;
      if (canMark(count - 1, index + 1)) return true;
      isMarked[forks[index]!] = false;
    }
    return false;
  }

  let count = 0;
  while (!canMark(count, 0)) count++;
  return count;
}
