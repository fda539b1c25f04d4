import { PERIODS, type Period } from '../../src/game/standings/queries.js';

export const PERIOD_OPTION = {
  period: {
    type: 'choice',
    description: 'The last 7 days, the last 30, all time (default), or this season',
    choices: PERIODS,
  },
} as const;

export const PERIOD_TITLES: Readonly<Record<Period, string>> = {
  week: 'last 7 days',
  month: 'last 30 days',
  all: 'all time',
  season: 'this season',
};
