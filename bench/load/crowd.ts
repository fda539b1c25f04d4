import { SECOND } from '../../src/base/clock.js';
import { type LoopbackPlatform, until } from '../../test/support/loopback.js';
import { reveal } from '../../test/support/player.js';
import { startPostgres } from '../../test/support/postgres.js';
import { printTable } from '../report.js';
import { describeSpread, spread, withRig } from './rig.js';

const PLAYERS = 1000;
const WINDOW = 5 * SECOND;

/** Each player presses Answer and sends the form as soon as it opens: two requests each. */
async function answerTogether(server: LoopbackPlatform): Promise<{ cells: string[]; isWhole: boolean }> {
  await server.command('quiz', { seconds: 600 }, { user: 'host' });
  await until(() => server.shown().find(({ alt }) => alt), "the round's picture");
  const post = server.shown().find(({ text }) => text.includes('One answer each'));
  const answer = post.buttons.find(({ label }) => label === 'Answer');
  const pressedAt = new Map<string, number>();
  const confirmations: number[] = [];
  server.onForm = (form) => void form.submit({ answer: '1 1' });
  server.onShow = ({ text, onlyFor }) => {
    if (text.includes('Answer saved')) confirmations.push(performance.now() - pressedAt.get(onlyFor));
  };
  await spread(PLAYERS, WINDOW, (index) => {
    pressedAt.set(`p${index}`, performance.now());
    void server.press(post, answer.action, { user: `p${index}` });
  });
  await until(() => confirmations.length >= PLAYERS).catch(() => {});
  await reveal(server, post, { user: 'host' });
  const [, counted] = await until(() => /([\d,]+) answers, \d+ right/.exec(post.text), 'the reveal');
  const scored = Number(counted.replace(',', ''));
  return {
    cells: [
      String(confirmations.length),
      String(scored),
      describeSpread(server.acknowledgeMilliseconds),
      describeSpread(confirmations),
    ],
    isWhole: confirmations.length === PLAYERS && scored === PLAYERS,
  };
}

/** A thousand players answer one round within five seconds, on each platform and database, from a cold start. */
export async function crowdLoad(): Promise<boolean> {
  const postgres = await startPostgres();
  const results: { cells: string[]; isWhole: boolean }[] = [];
  try {
    for (const database of ['SQLite', 'PostgreSQL']) {
      for (const platform of ['Discord', 'Slack'] as const) {
        const settings = database === 'SQLite' ? {} : { DATABASE_URL: await postgres.newDatabase() };
        const { cells, isWhole } = await withRig(settings, ({ servers }) =>
          answerTogether(servers[platform]),
        );
        results.push({ cells: [`${platform}, ${database}`, ...cells], isWhole });
      }
    }
  } finally {
    await postgres.remove();
  }
  printTable(
    [`${PLAYERS} players in 5 s`, 'confirmed', 'scored', 'ms to acknowledge', 'ms to confirm'],
    results.map(({ cells }) => cells),
  );
  return results.every(({ isWhole }) => isWhole);
}
