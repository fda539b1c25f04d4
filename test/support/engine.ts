import { onTestFinished } from 'vitest';
import { Quiz } from '../../src/game/game.js';
import { until } from './loopback.js';
import { openStore, PUZZLE, silentLog } from './stores.js';
import { catchUp } from './test-bot.js';

export const HERE = { bot: 'bot', team: 'home', channel: 'general' };
export const playerNamed = (user: string, fields = {}) => ({
  user,
  userName: user,
  team: 'home',
  isDirect: false,
  ...fields,
});

let puzzles = 0;
export const freshPuzzle = () => ({ ...PUZZLE, fingerprint: `puzzle ${++puzzles}` });

/** The quiz's engine on a real store, with a clock that stands still and a display that only takes notes. */
export async function startEngine(url: string, time = { now: 2 ** 41 }) {
  const clock = () => time.now;
  const store = await openStore(url, clock);
  const quiz = new Quiz(store, clock, async () => freshPuzzle(), silentLog);
  const shown = [];
  /** By step: what the display does first, such as wait or fail. */
  const hitches = {};
  const steps = [
    'post',
    'showCount',
    'conclude',
    'announce',
    'followUp',
    'postFinal',
    'postChallenge',
    'settleChallenge',
    'postDuelNews',
  ];
  const noting = (step: string) => async (subject, detail) => {
    await hitches[step]?.(subject);
    shown.push({ ...subject, step, detail });
    return subject.post ?? `post of ${subject.id}`;
  };
  quiz.referee.attach(HERE.bot, Object.fromEntries(steps.map((step) => [step, noting(step)])));
  const stop = () => quiz.stop(Promise.resolve());
  onTestFinished(stop);
  const seen = (step: string, id?: string) =>
    shown.filter((note) => note.step === step && (!id || note.id === id));

  const tick = () => quiz.referee.tick(new AbortController().signal);

  let matches = 0;
  return {
    ...{ store, quiz, time, hitches, seen, stop },
    catchUp: () => catchUp(quiz),
    /** Starts what is due, for a test that holds a step up and so cannot wait for all of them. */
    tick,
    async shows(step: string, id?: string) {
      await tick();
      return until(() => seen(step, id).at(-1), `the step ${step}`);
    },
    /** Gives the first round once it is up, and the engine has nothing more to do for it. */
    async start(order = {}) {
      const usual = { destination: HERE, scoreboard: 'home', source: 'own', mode: 'answer', seconds: 600 };
      await quiz.matches.start({
        ...usual,
        idempotencyKey: `match ${++matches}`,
        host: playerNamed('host'),
        puzzles: [freshPuzzle()],
        ...order,
      });
      const { id } = seen('post').at(-1);
      await quiz.referee.attend(id);
      return store.rounds.find(id);
    },
    async answer({ id }, user: string, grade = 'right', receivedAt = time.now) {
      const round = await quiz.play.findAnswerable(id, playerNamed(user), receivedAt);
      await quiz.play.answer(round, playerNamed(user), { given: { time: 8, count: 1 }, grade }, receivedAt);
    },
  };
}
