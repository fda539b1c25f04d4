import type { Round } from '../rounds/round.js';

export const policyOf = ({ source }: Round): { hasControls: boolean } => ({ hasControls: source !== 'duel' });
