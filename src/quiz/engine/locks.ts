import { HOUR, SECOND } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { type NewRound, type Player, soloScoreboard } from '../../game/rounds/round.js';
import { fingerprint } from '../../puzzle/fingerprint.js';
import { parse } from '../../puzzle/input/parse.js';
import { SAMPLE } from '../../puzzle/sample.js';
import type { Lock } from '../../store/quiz/rounds.js';
import type { Store } from '../../store/store.js';

const SAMPLE_SYSTEMS = new Set(parse(SAMPLE).systems.map(fingerprint));
/** The sample is what newcomers try first, and its answers are published, so a longer match leaves it free. */
const LONGEST_LOCK_ON_THE_SAMPLE = HOUR;

function binds({ source, scoreboard }: Lock, player: Player): boolean {
  return source !== 'own' || scoreboard === player.team || scoreboard === soloScoreboard(player.user);
}

/** Keeps the systems of live rounds from being solved: a host's own in that team, a generated one everywhere. */
export class Locks {
  /** For when the database is down. */
  private lastSeen: Lock[] = [];

  constructor(private readonly store: Store) {}

  /** @throws {Refusal} if any of an input's data sets, given by fingerprint, is locked for this player. */
  async vet(fingerprints: readonly string[], player: Player): Promise<void> {
    const locks = await this.store.rounds.locksOn(fingerprints).catch(() => this.lastSeen);
    const locked = new Set<string>();
    for (const lock of locks) {
      if (binds(lock, player) && !(await this.isTooLong(lock))) locked.add(lock.fingerprint);
    }
    const index = fingerprints.findIndex((print) => locked.has(print));
    if (index === -1) return;
    throw new Refusal({
      problem: `Data set ${index + 1} is the puzzle of a quiz that is still open.`,
      fix: 'Ask again after the reveal.',
    });
  }

  requireUnlocked(fingerprints: readonly string[], player: Player): Promise<void> {
    return this.vet(fingerprints, player);
  }

  note(rounds: readonly NewRound[]): void {
    for (const { id, source, scoreboard, puzzle } of rounds)
      this.lastSeen.push({ id, source, scoreboard, fingerprint: puzzle.fingerprint });
  }

  async refresh(): Promise<void> {
    this.lastSeen = await this.store.rounds.locks();
  }

  private async isTooLong({ id, fingerprint: print }: Lock): Promise<boolean> {
    if (!SAMPLE_SYSTEMS.has(print)) return false;
    const round = await this.store.rounds.find(id).catch(() => undefined);
    return round !== undefined && round.seconds * SECOND * round.matchLength > LONGEST_LOCK_ON_THE_SAMPLE;
  }
}
