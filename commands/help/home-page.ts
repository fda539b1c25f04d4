import type { Services } from '../../src/chat/command.js';
import { OPEN_FORM } from '../../src/chat/command-form.js';
import { actionId, bold, line, type Reply } from '../../src/chat/reply.js';
import type { Origin } from '../../src/chat/request.js';
import { countOf } from '../../src/words.js';

export async function homePage({ team, user }: Origin, { store }: Services): Promise<Reply> {
  const { own } = await store.standings.page(team, 'all', { number: 1, size: 1, asker: user });
  return {
    paragraphs: [
      line(
        bold('Your standing'),
        own ? `: rank ${own.rank}, ${countOf(own.points, 'point')}.` : ': none yet.',
      ),
    ],
    buttons: [[{ label: 'Solve', action: actionId(OPEN_FORM, 'solve') }]],
  };
}
