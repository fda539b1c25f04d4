import { HOUR, SECOND } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { fingerprint } from '../../puzzle/fingerprint.js';
import { parse } from '../../puzzle/input/parse.js';
import { SAMPLE } from '../../puzzle/sample.js';
import type { Lock, RoundQueries } from './queries.js';
import { type NewRound, type Player, soloScoreboard } from './round.js';

const SAMPLE_FINGERPRINTS = new Set(parse(SAMPLE).systems.map(fingerprint));
/** Newcomers try the sample first, and its answers are published, so a longer or paused match does not lock it. */
const MAX_SAMPLE_LOCK_MS = HOUR;

function appliesTo({ source, scoreboard }: Lock, player: Player): boolean {
  return source !== 'own' || scoreboard === player.team || scoreboard === soloScoreboard(player.user);
}

/** Stops the bot from solving a live round's puzzle: a host's own puzzle in that team, and a generated one everywhere. */
export class Locks {
  /** Used while the database is down. */
  private cached: Lock[] = [];

  constructor(private readonly rounds: RoundQueries) {}

  /** @throws {Refusal} if any of an input's data sets, given by fingerprint, is locked for this player. */
  async requireUnlocked(fingerprints: readonly string[], player: Player): Promise<void> {
    if (fingerprints.length === 0) return;
    const locked = new Set<string>();
    for (const lock of await this.rounds.locks({ fingerprint: fingerprints }).catch(() => this.cached))
      if (appliesTo(lock, player) && !(await this.isExemptSample(lock))) locked.add(lock.fingerprint);
    const index = fingerprints.findIndex((it) => locked.has(it));
    if (index === -1) return;
    throw new Refusal({
      problem: `Data set ${index + 1} is the puzzle of a quiz that is still open.`,
      fix: 'Ask again after the reveal.',
    });
  }

  remember(rounds: readonly NewRound[]): void {
    for (const { id, source, scoreboard, puzzle } of rounds)
      this.cached.push({ id, source, scoreboard, fingerprint: puzzle.fingerprint });
  }

  async refresh(): Promise<void> {
    this.cached = await this.rounds.locks();
  }

  private async isExemptSample(lock: Lock): Promise<boolean> {
    if (!SAMPLE_FINGERPRINTS.has(lock.fingerprint)) return false;
    const round = await this.rounds.find(lock.id).catch(() => undefined);
    if (!round) return false;
    return round.pausedAt !== undefined || round.seconds * SECOND * round.matchLength > MAX_SAMPLE_LOCK_MS;
  }
}
