import type { Services } from '../../src/chat/command.js';
import { actionId, bold, code, line, type Reply } from '../../src/chat/reply.js';
import { type Destination, DestinationLost } from '../../src/quiz/rules/round.js';
import { newId } from '../../src/store/ids.js';

const GREETING: Reply = {
  paragraphs: [
    line('I solve ', bold('The Mark of a Wizard'), ', a puzzle about the fastest way up a web of tunnels.'),
    line('Mention me with an input or a markers.in file, and I draw the answer or judge yours.'),
    line('I also teach the puzzle and quiz the team on it. ', code('/markers help'), ' has the rest.'),
  ],
  buttons: [[{ label: 'Start a quiz', action: actionId('submit', 'quiz', 'difficulty=easy') }]],
};

export async function greet(
  destinations: readonly Destination[],
  key: string,
  { store, posters }: Services,
): Promise<void> {
  const [first] = destinations;
  if (!first || !(await store.teams.claimGreeting(first.team, key))) return;
  for (const destination of destinations) {
    try {
      return void (await posters.get(destination.bot)?.post(destination, GREETING, newId()));
    } catch (error) {
      if (!(error instanceof DestinationLost)) throw error;
    }
  }
}
