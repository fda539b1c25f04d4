import { onTestFinished, vi } from 'vitest';
import { newGate } from './gate.js';
import { until } from './loopback.js';
import { startQuizChat } from './quiz-chat.js';
import type { SlackServer } from './slack-server.js';

/** A chat on Slack, with ways to look at what only Slack has. */
export async function startSlackChat() {
  const chat = await startQuizChat('slack');
  const server = chat.server as SlackServer;
  const realNow = Date.now;
  let skipped = 0;
  return {
    ...chat,
    server,
    /** What everyone in a channel can see. */
    posts: () => server.shown().filter(({ onlyFor }) => !onlyFor),
    /** The title of each picture. */
    pictures: (since = 0) => server.shown(since).flatMap(({ id, alt }) => (alt ? server.titles.get(id) : [])),
    /** Accepted uploads are not shown until the returned function is called. */
    holdShares() {
      const gate = newGate();
      server.sharing = gate.wait();
      return () => {
        server.sharing = undefined;
        gate.open();
      };
    },
    /** Waits for the bot's next look at a file's shares, and moves the clock past its timeout. */
    async outwaitShares(milliseconds: number) {
      const { length } = server.calls;
      await until(() => server.methodsCalled(length).includes('files.info'), 'a look at the shares');
      skipped += milliseconds;
      vi.spyOn(Date, 'now').mockImplementation(() => realNow() + skipped);
    },
    /** Uploads hang until the returned function is called. */
    holdUploads() {
      let arrive = () => {};
      server.uploading = new Promise<void>((resolve) => {
        arrive = resolve;
      });
      onTestFinished(arrive);
      return arrive;
    },
  };
}
