import { describe, expect, it } from 'vitest';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { FIRST } from '../../support/systems.js';

const REPLIES = /callback|PATCH .*webhooks|POST .*channels.*messages|chat.postMessage/;
const answersIn = ({ messages }) => messages.filter(({ text }) => text.includes('8 1'));

describe.each(CHAT_PLATFORMS)('when %s misbehaves', (platform) => {
  it('waits as long as a 429 says, and then answers', async () => {
    const chat = await startChat(platform);
    const body = { message: 'You are being rate limited.', retry_after: 1, global: false };
    chat.server.fail(REPLIES, { status: 429, headers: { 'retry-after': '1' }, body });
    expect(answersIn(await chat.command('solve', { input: FIRST }))).toHaveLength(1);
    const [refused, repeated] = chat.server.calls.filter(({ method, path }) =>
      REPLIES.test(`${method} ${path}`),
    );
    expect(repeated.at - refused.at).toBeGreaterThanOrEqual(990);
  });

  it.each([{ status: 500 }, { status: 503, body: '<html>' }, 'hang up'] as const)(
    'answers after %j',
    async (fault) => {
      const chat = await startChat(platform);
      for (const ask of [() => chat.command('solve', { input: FIRST }), () => chat.mention(FIRST)]) {
        chat.server.fail(REPLIES, fault, { times: 2 });
        expect(answersIn(await ask())).toHaveLength(1);
      }
    },
  );

  it('connects again after its socket is dropped, even while the API is down', async () => {
    const chat = await startChat(platform);
    chat.server.fail(/connections.open/, { status: 503 }, { times: 2 });
    chat.server.dropSockets();
    await until(() => !chat.adapter.isConnected(), 'the drop');
    await until(() => chat.adapter.isConnected() && chat.server.connections === 1, 'a new connection');
    expect(answersIn(await chat.command('solve', { input: FIRST }))).toHaveLength(1);
  });

  it('says why a download failed', async () => {
    const chat = await startChat(platform);
    const reply = async (file) =>
      (await chat.command('solve', {}, { files: [{ name: 'a.in', ...file }] })).text;
    expect(await reply({ serve: (response) => response.writeHead(404).end() })).toMatch(
      /a\.in.*answered 404/,
    );
    expect(await reply({ size: 10, content: ' '.repeat(3 * 2 ** 20) })).toContain('limit of 2 MiB');
  });

  it('keeps tokens out of the log when every reply fails', async () => {
    const chat = await startChat(platform);
    chat.server.fail(
      /callback|webhooks|chat\.|respond|conversations/,
      { status: 400, body: { code: 0 } },
      { times: Infinity },
    );
    await chat.command('solve', { input: FIRST });
    expect(chat.logged.join()).toContain('Could not reply');
    expect(chat.logged.join()).not.toMatch(/loopback[.-](discord|bot|app)|interaction-token/);
  });
});

it('answers once on Discord when a 500 hides that a call took effect', async () => {
  const chat = await startChat('discord');
  chat.server.fail(/callback/, { status: 500 }, { after: true });
  expect(answersIn(await chat.command('solve', { input: FIRST }))).toHaveLength(1);
  chat.server.fail(/POST .*messages/, { status: 500 }, { after: true });
  expect(answersIn(await chat.mention(FIRST))).toHaveLength(1);
});
