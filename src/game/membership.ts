import type { TeamListener } from '../store/teams/teams.js';
import { DuelQueries } from './duels/queries.js';
import { eraseTeam } from './erasure.js';
import type { RoundContext } from './rounds/context.js';
import { roundFromRow } from './rounds/queries.js';
import { LIVE_STATES } from './rounds/round.js';

/** What happens to a team's game when a bot account leaves the team. */
export function teamListener({ db, lifecycle, schedule }: RoundContext): TeamListener {
  return {
    /** Ends its duels and rounds. Answers that were confirmed still score, in case the team comes back. */
    async botRemoved({ bot, team }) {
      await new DuelQueries(db).cancel({ bot, team }, { due_at: null });
      const all = db.from('rounds', { bot, team }).selectAll().orderBy('number', 'desc');
      const unfinished = all.where((eb) => eb('state', 'in', LIVE_STATES).or('due_at', 'is not', null));
      for (const round of (await unfinished.execute()).map(roundFromRow)) {
        const ended = await lifecycle.end(round, round.state === 'open' ? 'closed' : 'cancelled');
        await schedule.finish(ended ?? round, db.clock());
      }
    },
    erase: (team) => eraseTeam(db, team),
  };
}
