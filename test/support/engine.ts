import { onTestFinished } from 'vitest';
import { until } from './loopback.js';
import { freshPuzzle, openStore, recordingLog } from './stores.js';
import { catchUp } from './test-bot.js';

export const HERE = { bot: 'bot', team: 'home', channel: 'general' };
export const playerNamed = (user: string, fields = {}) => ({
  user,
  userName: user,
  team: 'home',
  isDirect: false,
  ...fields,
});

/** The game on a real store, with a clock that stands still and a display that only takes notes. */
export async function startEngine(url: string, time = { now: 2 ** 41 }, bot = HERE.bot) {
  const clock = () => time.now;
  const { log, lines: logged } = recordingLog();
  const store = await openStore(url, clock, log);
  const { game } = store;
  const shown = [];
  /** By step: what the display does first, such as wait or fail. */
  const hitches = {};
  const steps = ['post', 'updateQuestion', 'showPause', 'reveal', 'postChallenge', 'updateChallenge'];
  const noting = (step: string) => async (subject, detail) => {
    await hitches[step]?.(subject);
    shown.push({ ...subject, step, detail });
    return subject.post ?? `post of ${subject.id}`;
  };
  game.displays.set(bot, {
    ...Object.fromEntries(steps.map((step) => [step, noting(step)])),
    // An announcement is noted under its kind.
    announce: (destination, news, { key }) => noting(news.kind)({ ...news, destination }, key),
  });
  // The step `finish` is noted once a posted round has left the schedule.
  const finish = store.schedule.finish.bind(store.schedule);
  store.schedule.finish = (round, ...rest) =>
    finish(round, ...rest).finally(() => round.post && noting('finish')(round, undefined));
  const stopGame = game.start();
  const stop = () => stopGame(Promise.resolve());
  onTestFinished(stop);
  const seen = (step: string, id?: string) =>
    shown.filter((note) => note.step === step && (!id || note.id === id));

  const tick = () => game.scheduler.tick(new AbortController().signal);

  let matches = 0;
  return {
    ...{ store, game, time, hitches, seen, stop, logged },
    catchUp: () => catchUp(game),
    /** Starts what is due, for a test that holds a step up and so cannot wait for all of them. */
    tick,
    async shows(step: string, id?: string) {
      await tick();
      return until(() => seen(step, id).at(-1), `the step ${step}`);
    },
    /** Gives the first round once it is up, and the engine has nothing more to do for it. */
    async start({ idempotencyKey = `match ${++matches}`, ...options } = {}) {
      const usual = { destination: HERE, scoreboard: 'home', source: 'own', mode: 'answer', seconds: 600 };
      await game.rounds.startMatch(idempotencyKey, {
        ...usual,
        host: playerNamed('host'),
        puzzles: [freshPuzzle()],
        ...options,
      });
      const { id } = seen('post').at(-1);
      await game.scheduler.runStep(id);
      return store.rounds.find(id);
    },
    async answer({ id }, user: string, grade = 'right', receivedAt = time.now) {
      const round = await game.rounds.findAnswerable(id, playerNamed(user), receivedAt);
      await game.rounds.answer(round, playerNamed(user), { given: { time: 8, count: 1 }, grade }, receivedAt);
    },
  };
}
