// Usage: npm run bench -- history [--answers N] [--database SQLite|PostgreSQL].
// Upgrades a first-format database with years in it, and then times the built bot on it.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SECOND } from '../src/base/clock.js';
import { createLog } from '../src/base/log.js';
import { Game } from '../src/game/game.js';
import { Store } from '../src/store/store.js';
import { until } from '../test/support/loopback.js';
import { startPostgres } from '../test/support/postgres.js';
import { fillFirstFormat, type History } from './history/fill.js';
import { type Rig, spread, withRig } from './load/rig.js';
import { inScratchFolder, median, percentile, printTable } from './report.js';

const TIMINGS = 25;
const REPORTS = 5;
const SECONDS = 8;
const OTHERS_A_SECOND = 50;
const QUERIES = [
  ['leaderboard', {}, /all time.*points/s],
  ['leaderboard', { period: 'month' }, /30 days.*points/s],
  ['leaderboard', { period: 'season' }, /this season.*points/s],
  ['stats', {}, /Daily streak.*In this team/s],
] as const;

const flags = parseArgs({
  options: { answers: { type: 'string' }, database: { type: 'string' }, erase: { type: 'string' } },
}).values;
const log = createLog('warn', [], process.stderr);

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Until the last of its files has come. */
function askForReport(server: Rig['servers']['Slack']): Promise<number> {
  return millisecondsOf(
    () =>
      new Promise((resolve) => {
        server.onShow = ({ files }) => files['markers.in'] && resolve(files);
        void server.command('report', {}, { user: 'mod' });
      }),
  );
}

/** From each request to its reply, on Slack, while other users on Discord ask for help. */
async function measure({ servers: { Slack, Discord } }: Rig): Promise<string[]> {
  const ask = ([name, options, reply]: (typeof QUERIES)[number], user: string) =>
    millisecondsOf(
      () =>
        new Promise((resolve, reject) => {
          Slack.onShow = ({ text }) =>
            reply.test(text) ? resolve(text) : reject(new Error(`Not the reply to ${name}: ${text}`));
          void Slack.command(name, options, { user });
        }),
    );
  const askForHelp = (seconds: number) =>
    spread(OTHERS_A_SECOND * seconds, seconds * SECOND, (index) =>
      Discord.command('help', {}, { user: `u${index}` }),
    );
  for (const query of QUERIES) await ask(query, 'p0');
  await askForHelp(1);
  await until(() => Discord.acknowledgeMilliseconds.length === OTHERS_A_SECOND);
  Discord.acknowledgeMilliseconds.length = 0;

  const others = askForHelp(SECONDS);
  const times = QUERIES.map((): number[] => []);
  const start = performance.now();
  for (let turn = 0; turn < TIMINGS || performance.now() - start < SECONDS * SECOND; turn++)
    for (const [index, query] of QUERIES.entries()) times[index].push(await ask(query, `p${turn % 20}`));
  await others;
  const acknowledged = percentile(Discord.acknowledgeMilliseconds, 0.99);
  const reports: number[] = [];
  for (let turn = 0; turn < REPORTS; turn++) reports.push(await askForReport(Slack));
  return [
    ...[...times, reports].map((each) => `${median(each).toFixed(0)} / ${percentile(each, 0.99).toFixed(0)}`),
    acknowledged.toFixed(0),
  ];
}

async function run(url: string, history: History): Promise<string[]> {
  await fillFirstFormat(url, history);
  const upgrade = await millisecondsOf(async () => (await Store.open(url, Date.now, log)).close());
  const size = url.startsWith('postgres') ? '' : (statSync(url).size / 2 ** 20).toFixed(0);
  const cells = await withRig({ DATABASE_URL: url, REQUESTS_PER_MINUTE: '1000000' }, measure);
  // In a new process, so that its peak memory is the erase's own.
  const erased = execFileSync(process.execPath, [process.argv[1], '--erase', url], { encoding: 'utf8' });
  return [(upgrade / SECOND).toFixed(1), size, ...cells, ...erased.trim().split(' ')];
}

/** Prints the time of an erase, and how far memory rose above idle. Closing the store rewrites a SQLite file. */
async function eraseOnePlayer(url: string): Promise<never> {
  const store = await Store.open(url, Date.now, log);
  const game = new Game(store, () => Promise.reject(new Error('An erase needs no puzzle')), log);
  await store.ping();
  const idle = process.memoryUsage.rss();
  const milliseconds = await millisecondsOf(() => game.eraseUser('slack:Up1'));
  await store.close();
  const peak = process.resourceUsage().maxRSS * 1024;
  console.log(milliseconds.toFixed(0), ((peak - idle) / 2 ** 20).toFixed(0));
  process.exit();
}

if (flags.erase) await eraseOnePlayer(flags.erase);

const rows: string[][] = [];
for (const database of flags.database ? [flags.database] : ['SQLite', 'PostgreSQL']) {
  const postgres = database === 'PostgreSQL' ? await startPostgres() : undefined;
  try {
    for (const answers of flags.answers ? [Number(flags.answers)] : [100_000, 1_000_000]) {
      for (const [teams, playersATeam] of [
        [1, 1000],
        [1000, 30],
      ]) {
        const cells = await inScratchFolder(async (folder) =>
          run(postgres ? await postgres.newDatabase() : join(folder, 'markers.db'), {
            answers,
            teams,
            playersATeam,
          }),
        );
        rows.push([database, String(answers), String(teams), ...cells]);
      }
    }
  } finally {
    await postgres?.remove();
  }
}
printTable(
  [
    'database',
    'answers',
    'teams',
    'upgrade s',
    'MiB',
    'all time ms',
    'month ms',
    'season ms',
    'stats ms',
    'report ms',
    "others' acks 99%",
    'erase ms',
    'erase MiB over idle',
  ],
  rows,
);
console.log('A pair of times is the median and 99%.');
