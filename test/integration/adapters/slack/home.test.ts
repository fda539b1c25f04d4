import { describe, expect, it } from 'vitest';
import { until } from '../../../support/loopback.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

async function startHome() {
  const chat = await startSlackChat();
  const { server } = chat;
  return {
    ...chat,
    async open(user = 'ann') {
      server.homes.clear();
      await server.openHome(user);
      return until(() => server.homes.get(`U${user}`), 'the home page');
    },
    plan: () => chat.command('daily', { time: '09:00', zone: 'UTC' }, { user: 'mod' }),
    async postDaily() {
      chat.skip((await chat.bot.game.queries.dailies.inTeam('slack:Thome'))[0].nextAt - Date.now());
      return server.waitFor(/Daily.*One answer each/s);
    },
  };
}

describe('the App Home', () => {
  it("shows today's puzzle and your standing, answers by direct message, and refreshes itself", async () => {
    const chat = await startHome();
    const empty = await chat.open();
    expect(empty.text).toMatch(/Your standing\*: none yet.*there is none/s);
    expect(await chat.press({ messages: [empty] }, 'Learn')).toMatchObject({
      isPrivate: true,
      messages: [{ channel: 'Dann' }],
    });
    expect((await chat.press({ messages: [empty] }, 'Practise')).text).toContain('Practice');
    const solved = await chat.submit(await chat.press({ messages: [empty] }, 'Solve'), { input: FIRST });
    expect(solved.messages[0]).toMatchObject({ channel: 'Dann' });

    await chat.plan();
    await expect.poll(async () => (await chat.open()).text).toContain('The next comes');
    const post = await chat.postDaily();
    const today = await chat.open();
    // Bob's page was published by an earlier process, so this one has not seen him open it.
    for (const user of ['ann', 'bob']) {
      expect(await chat.answer(today, user, (await chat.workOut(today)).right)).toMatch(
        /Answer saved|right/i,
      );
      await expect.poll(() => chat.server.homes.get(`U${user}`)?.text).toContain('You have answered it');
    }
    await chat.runOut(post, 22 * 3600);
    expect((await chat.open()).text).toMatch(/rank 1 of 2, with \d+ points/);
  });

  it("shows a channel's daily puzzle only to those who can read that channel", async () => {
    const chat = await startHome();
    const { server } = chat;
    async function shownTo(pattern: RegExp) {
      const users = [];
      for (const user of ['ann', 'bob', 'guest'])
        if (pattern.test((await chat.open(user)).text)) users.push(user);
      return users;
    }
    server.privateChannels.set(server.channelId(), ['mod', 'ann']);
    await chat.plan();
    expect(await shownTo(/The next comes/)).toEqual(['ann']);
    await chat.postDaily();
    expect(await shownTo(/closes/)).toEqual(['ann']);
    server.scopes.delete('groups:read');
    expect(await shownTo(/closes/)).toEqual([]);
    server.privateChannels.clear();
    expect(await shownTo(/closes/)).toEqual(['ann', 'bob']);
  });
});
