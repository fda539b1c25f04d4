import type { Generated, Kysely } from 'kysely';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';

export interface RoundsTable {
  id: string;
  /** The match's idempotency key. Unique, so that a double click or a second process starts no second one. */
  cause: string | null;
  match_id: string;
  number: number;
  bot: string;
  /** Null for a team's rounds that had ended before this column came. */
  team: string | null;
  /** The scoreboard. */
  arena: string;
  source: 'generated' | 'own' | 'daily' | 'duel';
  host: string | null;
  host_name: string | null;
  fingerprint: string;
  difficulty: Difficulty;
  state: 'waiting' | 'open' | 'closed' | 'cancelled';
  opened_at: Generated<number>;
  deadline: Generated<number>;
  ended_at: number | null;
  post: string | null;
  shown_answers: number | null;
  closing_at: number | null;
  paused_at: number | null;
  /** When its next step is due. Null when nothing is left to do, or its turn has not come. */
  due_at: number | null;
  failures: Generated<number>;
  lease_holder: string | null;
  lease_until: Generated<number>;
  setting: string;
  /** The team and the channel, for a daily puzzle. */
  daily_channel: string | null;
  daily_number: number | null;
}

export interface EntriesTable {
  round_id: string;
  player: string;
  name: string;
  /** Besides the grades: a button pressed with no answer yet, and an entry erased while its round is open. */
  grade: 'right' | 'right time' | 'wrong' | 'unanswered' | 'withdrawn';
  given: string;
  points: number;
  milliseconds: number;
  took_hint: 0 | 1;
  made_at: number;
  caveat?: 'repeat' | 'capped' | 'practice' | null;
  /** When the player shared their result of a daily puzzle. */
  shared_at?: number | null;
}

interface Tally {
  scoreboard: string;
  player: string;
  points: number;
  answered: number;
  right_answers: number;
}

/** Times are milliseconds since the epoch, and structured values are JSON text, on both databases. */
export interface Tables {
  saved_inputs: {
    id: string;
    team: string;
    owner: string;
    content: string;
    digest: string | null;
    expires_at: number;
  };
  input_texts: { digest: string; content: string; expires_at: number };
  quotas: { counter: string; used: number; expires_at: number };
  deliveries: { id: string; expires_at: number };
  sent_replies: { request: string; handle: string; expires_at: number };
  last_puzzles: { owner: string; conversation: string; content: string; expires_at: number };
  /** A row for each bot account that is in a team, or was until lately. */
  teams: {
    team: string;
    bot: string;
    /** Null while the bot is in the team. */
    removed_at: number | null;
    /** When the team last sent a request although a bot had been removed. */
    used_at: Generated<number>;
    /** When the platform last confirmed that the bot is not there. */
    confirmed_at: Generated<number>;
    /** Set by the processes of other accounts, and cleared by any process that serves this one. */
    unserved_since: number | null;
    token_hash: string | null;
  };
  outbox: Record<'id' | 'bot' | 'team' | 'content', string> &
    Record<'failures' | 'due_at' | 'expires_at', number> & { player: string | null };
  greetings: { team: string; place: string };
  installations: { team: string; sealed: string };
  rounds: RoundsTable;
  entries: EntriesTable;
  standings: Tally &
    Record<`best_${Difficulty}`, number | null> & {
      name: string;
      hints: number;
      streak: number;
      longest_streak: number;
      /** These three are the totals from before the current season. */
      past_points: Generated<number>;
      past_answered: Generated<number>;
      past_right_answers: Generated<number>;
    };
  /** The seasons that have ended. */
  seasons: { team: string; number: number; ended_at: number };
  season_winners: { team: string; season: number; player: string; rank: number; points: number };
  /** A day is counted in UTC from the epoch. */
  day_totals: Tally & { day: number };
  duels: {
    id: string;
    cause: string;
    team: string;
    bot: string;
    state: 'offered' | 'playing' | 'finished' | 'declined' | 'withdrawn' | 'lapsed' | 'cancelled';
    challenger: string;
    challenger_name: string;
    opponent: string | null;
    opponent_name: string | null;
    lapses_at: number;
    post: string | null;
    due_at: number | null;
    terms: string;
    score: string;
  };
  ratings: Record<'team' | 'player' | 'name', string> &
    Record<'rating' | 'deviation' | 'volatility' | 'duels' | 'won', number>;
  past_ratings: { team: string; player: string; at: number; rating: number };
  dailies: {
    team: string;
    channel: string;
    bot: string;
    arena: string;
    days_unposted: number;
    next_at: number;
    plan: string;
    is_off: 0 | 1;
  };
  reminders: { team: string; channel: string; player: string; puzzles_missed: number };
}

export type Database = Kysely<Tables>;
