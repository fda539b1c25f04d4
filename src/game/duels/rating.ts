import rate from 'glicko2-lite';

/** A Glicko-2 rating, with how unsure and how changeable it is. */
export interface Rating {
  readonly rating: number;
  readonly deviation: number;
  readonly volatility: number;
}

export const INITIAL_RATING: Rating = { rating: 1500, deviation: 350, volatility: 0.06 };

/** Each duel is a rating period of its own. The score is 1 for a win, 0.5 for a draw and 0 for a loss. */
export function ratingAfter(own: Rating, other: Rating, score: number): Rating {
  const { rating, rd, vol } = rate(own.rating, own.deviation, own.volatility, [
    [other.rating, other.deviation, score],
  ]);
  return { rating, deviation: rd, volatility: vol };
}
