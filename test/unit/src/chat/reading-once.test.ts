import { expect, it, vi } from 'vitest';
import { tokenize } from '../../../../src/language/lexer/tokenize.js';
import { readDocument } from '../../../../src/puzzle/input/document.js';
import { startBareChat } from '../../../support/bare-chat.js';

vi.mock('../../../../src/language/lexer/tokenize.js', { spy: true });
vi.mock('../../../../src/puzzle/input/document.js', { spy: true });

const P = '4 A 2 B 2 C 5 B 2 C 1 D 9 C 1 D 4 D 0 0';

it.each([P, `hi, explain this please\n${P}`, `${P} I get 7 2`])(
  'reads %j once to decide, and once in its job',
  async (text) => {
    const { say } = await startBareChat();
    vi.clearAllMocks();
    expect((await say(text)).text).toContain('fastest time 7');
    expect(tokenize.mock.calls.filter(([read]) => read.includes(P))).toHaveLength(2);
    expect(readDocument).toHaveBeenCalledTimes(2);
  },
);
