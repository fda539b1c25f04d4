import { at } from '../../base/at.js';
import { countEntrances } from '../graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../system.js';
import { Ordering, tunnelsAtEachPlace } from './ordering.js';

/**
 * An ordering for a large system, where reducing crossings would spread the drawing over thousands of columns.
 * It takes next the place that leaves the fewest tunnels open, and gives its exits the nearest free columns.
 */
export function orderGreedily(system: TunnelSystem): Ordering {
  const { tunnels } = system;
  const tunnelsAt = tunnelsAtEachPlace(system);
  const waiting = countEntrances(system);
  const opened = tunnelsAt.map(({ length }, place) => length - 2 * at(waiting, place));
  opened[surfaceOf(system)] = tunnels.length + 1;
  opened[LAIR] = -tunnels.length - 1;
  const ready = [...waiting.keys()].filter((place) => waiting[place] === 0);
  const upward: number[] = [];
  const columnOf: number[] = [];
  const free: number[] = [];
  let columns = 0;

  while (ready.length > 0) {
    const place = ready.reduce((best, other) => (at(opened, other) < at(opened, best) ? other : best));
    ready.splice(ready.indexOf(place), 1);
    upward.push(place);
    const arrivals = at(tunnelsAt, place).flatMap((tunnel) => columnOf[tunnel] ?? []);
    const middle = arrivals.reduce((sum, column) => sum + column / arrivals.length, 0);
    free.push(...arrivals);
    free.sort((a, b) => Math.abs(b - middle) - Math.abs(a - middle));
    for (const tunnel of at(tunnelsAt, place)) {
      const { from, to } = at(tunnels, tunnel);
      if (from !== place) continue;
      columnOf[tunnel] = free.pop() ?? columns++;
      waiting[to] = at(waiting, to) - 1;
      if (waiting[to] === 0) ready.push(to);
    }
  }
  const rightward = [...tunnels.keys()].sort((a, b) => at(columnOf, a) - at(columnOf, b));
  return new Ordering(system, upward, rightward);
}
