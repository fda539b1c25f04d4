import { Refusal } from '../../base/refusal.js';
import type { Token } from '../../language/lexer/tokens.js';
import { readContestForm } from './contest-form.js';
import type { Document } from './gaps.js';
import { withCounts, withoutLineNumbers } from './repair.js';
import { readTunnelList } from './tunnel-list.js';

/** Tries the other forms only where the contest's form fails, so they never change how that is read. */
export function readDocument(tokens: readonly Token[]): Document {
  try {
    return readContestForm(tokens);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const unnumbered = withoutLineNumbers(tokens);
    const list = readTunnelList(unnumbered);
    if (list) return list;
    const repaired = withCounts(unnumbered);
    if (repaired === tokens) throw error;
    return { ...readContestForm(repaired), form: 'rows' };
  }
}
