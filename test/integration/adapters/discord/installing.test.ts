import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startDiscord } from '../../../../adapters/discord/adapter.js';
import { nextWait } from '../../../../adapters/discord/gateway.js';
import { DAY, SECOND } from '../../../../src/base/clock.js';
import { startChat } from '../../../support/harness.js';
import { until } from '../../../support/loopback.js';
import { FIRST } from '../../../support/systems.js';

/** Connects the same bot anew, as after a restart, with the server changed meanwhile. */
async function reconnect(chat, meanwhile = () => {}) {
  await chat.adapter.stop();
  await until(() => chat.server.connections === 0);
  meanwhile();
  const adapter = await startDiscord(chat.settings.discord, chat.bot, chat.log);
  onTestFinished(() => adapter.stop());
  chat.adapter = adapter;
}

const greetings = ({ server }) => server.shown().filter(({ text }) => text.includes('I solve'));
const presentIn = async ({ bot, server }) =>
  (await bot.store.teams.presentFor('discord:900000000000000001'))
    .map((team) => (team === server.teamId() ? 'home' : 'away'))
    .sort();

describe("Discord's gateway", () => {
  it('passes on requests at once though a server is unavailable at the start', async () => {
    const chat = await startChat('discord');
    const starting = reconnect(chat, () => chat.server.unavailable.add('away'));
    await until(() => chat.server.identifies.length === 2);
    // The server refuses an acknowledgement that takes more than three seconds.
    expect((await chat.command('solve', { input: FIRST })).text).toContain('8 1');
    await starting;
  });

  it('logs each session that Discord ends, and waits longer before the next', async () => {
    const chat = await startChat('discord');
    chat.server.invalidatesSessions = true;
    chat.server.dropSockets(4007);
    const waits = () =>
      chat.logged.flatMap((line) => line.match(/a new one in (\d+) s/)?.[1] ?? []).map(Number);
    await until(() => waits().length === 2, 'two new sessions');
    expect(waits()[1]).toBeGreaterThan(10);
    expect(chat.server.identifies).toHaveLength(2);
  });

  it.each([1, 16])(
    'starts far fewer than 1,000 sessions a day on %i shards, however long each lasts',
    (shards) => {
      for (const lasting of [0, 30, 200, 601 * shards].map((seconds) => seconds * SECOND)) {
        let sessions = 0;
        for (let time = 0, wait = 0; time < DAY; sessions += shards) {
          wait = nextWait(wait, lasting, shards);
          time += Math.max(wait, lasting);
        }
        expect(sessions).toBeLessThan(450);
      }
    },
  );

  it('does not blame shards for a refused intent', async () => {
    const chat = await startChat('discord');
    chat.server.dropSockets(4014);
    expect((await chat.adapter.fatalError).message).toMatch(/^(?!.*SHARD).*4014.*intent.*developer portal/);
  });
});

describe('a server', () => {
  it('is greeted once when it adds the bot, in a channel that is open to it, and never on a restart', async () => {
    const chat = await startChat('discord');
    await reconnect(chat, () => chat.server.absent.add('away'));
    chat.server.closedChannels.add(chat.server.channelId({ team: 'away' }));
    chat.server.addTo('away');
    const [greeting] = await until(() => greetings(chat).length > 0 && greetings(chat));
    expect(greeting.channel).toBe(chat.server.channelId({ team: 'away', channel: 'random' }));
    expect(greeting.text.split('\n')).toHaveLength(3);
    chat.server.removeFrom('away', { isOutage: true });
    chat.server.addTo('away');
    await reconnect(chat);
    await chat.command('help');
    expect(greetings(chat)).toHaveLength(1);
  });

  it('counts as present again when it returns after a removal that only a new session told of', async () => {
    const chat = await startChat('discord');
    chat.server.absent.add('away');
    chat.server.dropSockets(4007);
    await expect.poll(() => chat.server.identifies.length, { timeout: 20_000 }).toBe(2);
    await expect.poll(() => presentIn(chat)).toEqual(['home']);
    vi.spyOn(chat.bot.store.teams, 'recordPresent').mockRejectedValueOnce(new Error('The database is down'));
    chat.server.addTo('away');
    await expect.poll(() => presentIn(chat), { timeout: 10_000 }).toEqual(['away', 'home']);
  });

  it('has its rounds stopped when it removes the bot, even while the bot is down, but not in an outage', async () => {
    const chat = await startChat('discord');
    for (const team of ['home', 'away']) await chat.command('quiz', {}, { team });
    chat.server.removeFrom('home', { isOutage: true });
    chat.server.removeFrom('away');
    await expect
      .poll(() => chat.bot.game.queries.rounds.locks())
      .toMatchObject([{ scoreboard: chat.server.teamId() }]);
    await reconnect(chat, () => chat.server.unavailable.add('home'));
    await chat.command('help', {}, { isDirect: true });
    expect(await presentIn(chat)).toEqual(['home']);
    await reconnect(chat, () => {
      chat.server.absent.add('home');
      chat.server.absent.delete('away');
    });
    await expect.poll(() => presentIn(chat)).toEqual(['away']);
    await expect.poll(() => chat.bot.game.queries.rounds.locks()).toEqual([]);
  });
});

it('gives the invite link in a server that installed the commands without the bot', async () => {
  const chat = await startChat('discord');
  chat.server.commandsOnly.add('away');
  await reconnect(chat, () => chat.server.absent.add('away'));
  expect((await chat.command('solve', { input: FIRST }, { team: 'away' })).text).toContain('8 1');
  expect((await chat.command('quiz', {}, { team: 'away' })).text).toMatch(/invite me.*scope=bot/);
});

describe("a user's own installation", () => {
  it.each([{ team: 'away' }, { channel: 'with a friend' }])(
    'works from %j, and gives the invite link for what needs the bot there',
    async (actor) => {
      const chat = await startChat('discord');
      await reconnect(chat, () => chat.server.absent.add('away'));
      expect(chat.server.commands).toMatchObject(
        Array(2).fill({ integration_types: [0, 1], contexts: [0, 1, 2] }),
      );
      const solved = await chat.command('solve', { input: FIRST }, actor);
      expect(solved).toMatchObject({ isPrivate: false, files: { 'tunnels.png': expect.anything() } });
      expect((await chat.press(solved, 'Why', { ...actor, user: 'bob' })).text).toContain('Without E>D');
      expect((await chat.command('check', { input: FIRST, output: '8 1' }, actor)).text).toContain(
        'Accepted',
      );
      expect((await chat.command('generate', {}, actor)).files).toHaveProperty(['markers.out']);
      expect((await chat.command('solve', { input: '2 A 1 B x' }, actor)).isPrivate).toBe(true);
      const files = Array(8).fill({ name: 'markers.in', content: FIRST });
      expect((await chat.act(() => chat.server.messageCommand('', { ...actor, files }))).text).toContain(
        'Send fewer',
      );
      for (const name of ['quiz', 'daily', 'leaderboard'])
        expect((await chat.command(name, {}, actor)).text).toMatch(
          /in the server.*\(<https:\/\/discord\.com\/oauth2\/authorize\?client_id=9/,
        );
      expect(await chat.bot.game.queries.rounds.locks()).toEqual([]);
    },
  );

  it('is left out of the registration for an application that has not turned it on', async () => {
    const chat = await startChat('discord');
    await reconnect(chat, () => Object.assign(chat.server, { allowsUserInstall: false, commands: [] }));
    expect(chat.server.commands).toMatchObject(Array(2).fill({ integration_types: [0], contexts: [0, 1] }));
  });
});
