import type { Services } from '../../src/chat/command.js';
import { OPEN_FORM } from '../../src/chat/command-form.js';
import { actionId, bold, line, type Reply } from '../../src/chat/reply.js';
import type { Origin } from '../../src/chat/request.js';
import { rank } from '../../src/quiz/rules/standings.js';
import { countOf } from '../../src/words.js';

export async function homePage({ team, user }: Origin, { store }: Services): Promise<Reply> {
  const own = rank(await store.entries.totals({ scoreboard: team, since: 0 })).find(
    (row) => row.user === user,
  );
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
