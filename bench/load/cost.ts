import { formatInput } from '../../src/puzzle/format.js';
import { type LoopbackPlatform, until } from '../../test/support/loopback.js';
import { contestSystems } from '../../test/support/system-shapes.js';
import { printTable } from '../report.js';
import { type Rig, withRig } from './rig.js';

const BATCHES = 12;
const BATCH_SIZE = 50;
/** No puzzle comes twice, so a cache cannot help. */
const pastes = contestSystems(BATCHES * BATCH_SIZE, 1).map((system) => formatInput([system]));

async function solveAndSeePicture(server: LoopbackPlatform, user: string, input: string): Promise<void> {
  let hasPicture = false;
  server.onShow = ({ files }) => {
    hasPicture ||= Object.keys(files).some((name) => name.endsWith('.png'));
  };
  await server.command('solve', { input }, { user, channel: user });
  await until(() => hasPicture, 'the picture');
}

/** One paste at a time, so that no picture is dropped: a bot that dropped some would look cheaper. */
async function runBatch(rig: Rig, batch: number): Promise<number> {
  const servers = Object.values(rig.servers);
  const before = await rig.processorMilliseconds();
  for (let index = batch * BATCH_SIZE; index < (batch + 1) * BATCH_SIZE; index++)
    await solveAndSeePicture(servers[index % 2], `u${index}`, pastes[index]);
  return (await rig.processorMilliseconds()) - before;
}

/** The builds take turns, so that a change in the machine's speed affects them alike. */
async function compare(rigs: readonly Rig[]): Promise<boolean> {
  const builds = rigs.map((rig) => ({ rig, milliseconds: 0, mebibytes: 0 }));
  for (let batch = 0; batch < BATCHES; batch++) {
    for (const build of batch % 2 ? builds.toReversed() : builds) {
      build.milliseconds += await runBatch(build.rig, batch);
      build.mebibytes = Math.max(build.mebibytes, await build.rig.residentMebibytes());
    }
  }
  const row = (name: string, [own, other]: number[]): string[] =>
    other ? [name, own.toFixed(1), other.toFixed(1), (own / other).toFixed(2)] : [name, own.toFixed(1)];
  printTable(
    [
      `${pastes.length} pastes with pictures`,
      'this build',
      ...(rigs.length > 1 ? ['other build', 'ratio'] : []),
    ],
    [
      row(
        'ms of processor time each',
        builds.map(({ milliseconds }) => milliseconds / pastes.length),
      ),
      row(
        'peak MiB',
        builds.map(({ mebibytes }) => mebibytes),
      ),
    ],
  );
  return true;
}

/** What a pasted puzzle costs the whole process, from the event to the picture, on both platforms in turn. */
export function costOfAPaste(otherLauncher?: string): Promise<boolean> {
  return withRig({}, (own) =>
    otherLauncher ? withRig({}, (other) => compare([own, other]), otherLauncher) : compare([own]),
  );
}
