import type { PolicyOf, RoundPolicy } from '../rounds/policy.js';
import { kindOf, type RoundKind } from '../rounds/round.js';
import { daily } from './daily.js';
import { duel } from './duel.js';
import { practice, quiz } from './quiz.js';

const POLICIES: Readonly<Record<RoundKind, RoundPolicy>> = { quiz, practice, daily, duel };

export const policyOf: PolicyOf = (round) => POLICIES[kindOf(round)];
