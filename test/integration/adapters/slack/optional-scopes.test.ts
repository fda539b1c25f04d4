import { expect, it } from 'vitest';
import { OPTIONAL_SCOPES } from '../../../../adapters/slack/manifest.js';
import { until } from '../../../support/loopback.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

const OPTIONAL = Object.keys(OPTIONAL_SCOPES);

it.each([...OPTIONAL.map((scope) => [[scope]]), [OPTIONAL]])('works with %j declined', async (declined) => {
  const chat = await startSlackChat();
  const { server } = chat;
  for (const scope of declined) server.scopes.delete(scope);
  server.privateChannels.set(server.channelId({ channel: 'secret' }), ['ann', 'mod']);

  for (const [channel, history] of [
    ['general', 'channels:history'],
    ['secret', 'groups:history'],
  ]) {
    const uploaded = await chat.mention('', { channel, files: [{ name: 'markers.in', content: FIRST }] });
    expect(Object.keys(uploaded.files).sort()).toEqual(['markers.out', 'tunnels.png']);
    const thread_ts = await server.say(FIRST, { channel, user: 'bob' });
    const inThread = await chat.act(() => server.mention('solve', { channel }, { thread_ts }));
    expect(inThread.text).toContain(declined.includes(history) ? 'paste the puzzle' : '8 1');
    await chat.command('daily', { time: '09:00', zone: 'UTC' }, { channel, user: 'mod' });
  }

  server.unjoined.add(server.channelId({ channel: 'new' }));
  expect((await chat.command('solve', { input: FIRST }, { channel: 'new' })).text).toContain('8 1');
  await server.openHome();
  expect((await until(() => server.homes.get('Uann'))).text).toContain('Your standing');
  const post = await chat.start({ input: '2 A 1 B 5 B 0 0', seconds: 60 });
  expect(await chat.answer(post, 'ann', '5 0')).toContain('Answer saved');
  expect((await chat.runOut(post, 60)).text).toContain('1 answer, 1 right');
  expect(chat.logged.join()).not.toMatch(/"level":[56]0/);
});
