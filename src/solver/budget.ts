/** What one search may spend before it settles for an unproved answer. */
export interface Budget {
  readonly milliseconds: number;
  /** For the search's own tables. */
  readonly bytes: number;
}

export const DEFAULT_BUDGET: Budget = { milliseconds: 10_000, bytes: 128 * 1024 * 1024 };
