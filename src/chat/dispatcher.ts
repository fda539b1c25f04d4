import { KeyedMutex } from '../base/keyed-mutex.js';
import { Refusal } from '../base/refusal.js';
import { withTimeout } from '../base/timeout.js';
import { Busy } from '../workers/lane.js';
import {
  type Command,
  type Context,
  replyEphemeral,
  type Services,
  type Step,
  type WorkStep,
} from './command.js';
import { formOffer } from './command-form.js';
import { Deduplicator } from './delivery/deduplicator.js';
import { withPicture } from './delivery/pictures.js';
import { ProgressTicker } from './delivery/progress.js';
import type { RateLimiter } from './delivery/rate-limiter.js';
import { deleteActionFor, deleteReply, isDeleteAction } from './delivery/undo.js';
import { failureReply, withRetry } from './refusals.js';
import { type Reply, withNote } from './reply.js';
import type { Conversation, Request } from './request.js';
import { type Route, route } from './routing/route.js';

export type Outcome = 'answered' | 'refused' | 'failed';
export type Observer = (name: string, outcome: Outcome, milliseconds: number) => void;

/** Platforms allow three seconds for the first response. */
const LONGEST_PLANNING = 1500;
const LONGEST_CLAIM = 4000;
const NO_PICTURE = 'No picture this time: I am busy.';
const MOST_IN_HAND = 4000;
/** With more requests than this in hand, names are not refreshed, which leaves the database free for answers. */
const CROWD = 8;

/** One request on its way through. */
interface Exchange {
  readonly context: Context;
  readonly conversation: Conversation;
  readonly ticker: ProgressTicker;
  route?: Route;
  isRepeat?: boolean;
  outcome: Outcome;
}

const deliveryOf = ({ id, revision }: Request): string => (revision ? `${id}@${revision}` : id);

async function withinPlanningTime(planning: Step | Promise<Step>): Promise<Step> {
  if (!(planning instanceof Promise)) return planning;
  const step = await withTimeout(planning, LONGEST_PLANNING);
  if (!step) throw new Busy(5000);
  return step;
}

function refreshName({ request: { origin, lookUpName }, game }: Context): Promise<void> {
  return game.standings.refreshName(origin, lookUpName ?? (async () => origin.userName));
}

async function* repliesOf(step: WorkStep): AsyncGenerator<Reply> {
  const result = step.work();
  if (result instanceof Promise) yield await result;
  else yield* result;
}

/** Takes every request from every adapter through the same steps, and sees that each gets a reply. */
export class Dispatcher {
  private readonly inHand = new Set<Promise<void>>();
  private readonly editsInPlace = new KeyedMutex();
  private readonly deduplicator: Deduplicator;
  private isStopping = false;

  constructor(
    private readonly commands: readonly Command[],
    private readonly services: Services,
    private readonly rateLimiter: RateLimiter,
    private readonly observe: Observer = () => {},
  ) {
    this.deduplicator = new Deduplicator(services.clock);
  }

  /** Never rejects. */
  async handle(request: Request, conversation: Conversation): Promise<boolean> {
    if (this.deduplicator.isRepeat(deliveryOf(request))) return false;
    const { log } = this.services;
    const started = Date.now();
    const ticker = new ProgressTicker(conversation, log);
    const context: Context = {
      ...this.services,
      commands: this.commands,
      request,
      receivedAt: this.services.clock(),
      report: (progress) => ticker.update(progress),
    };
    const exchange: Exchange = { context, conversation, ticker, outcome: 'answered' };
    const handling = this.converse(exchange)
      .catch((err: unknown) => {
        exchange.outcome = 'failed';
        log.error({ err }, 'Could not reply');
      })
      .then(() => (this.inHand.size > CROWD ? undefined : refreshName(context)))
      .catch((err: unknown) => log.debug({ err }, 'Could not refresh a name'));
    this.inHand.add(handling);
    await handling;
    this.inHand.delete(handling);
    this.observe(exchange.route?.name ?? 'none', exchange.outcome, Date.now() - started);
    return !exchange.isRepeat;
  }

  /** Finishes the requests in hand. Any that come later are told to try again. */
  async stop(): Promise<void> {
    this.isStopping = true;
    await Promise.all(this.inHand);
  }

  private async converse(exchange: Exchange): Promise<void> {
    const { context, conversation } = exchange;
    exchange.isRepeat = !(await this.isFirstDelivery(context.request));
    if (exchange.isRepeat) return;
    const step = await this.openFormOrPlan(exchange);
    if (!step) return;
    await conversation.acknowledge(step.audience);
    if (step.audience !== 'in place') return this.work(step, exchange);
    // Taps on one message take turns, so that a slow picture cannot land on top of a later tap's text.
    const message = conversation.pressed?.id ?? context.request.origin.user;
    await this.editsInPlace.runExclusive(message, () => this.work(step, exchange));
  }

  private async work(step: WorkStep, exchange: Exchange): Promise<void> {
    const { context, conversation, ticker } = exchange;
    const deleteAction = deleteActionFor(context.request, step.audience, conversation.pressed);
    const replies = repliesOf(step);
    try {
      for (;;) {
        const { done, value } = await ticker.during(() => replies.next());
        if (done) break;
        const plain = { ...value, deleteAction };
        const reply = context.workers.isPainterBehind ? plain : await withPicture(plain, context);
        await conversation.send(reply.scene && !reply.picture ? withNote(reply, NO_PICTURE) : reply);
      }
    } catch (error) {
      await conversation.send({ ...(await this.explainFailure(error, exchange)), deleteAction });
    }
  }

  /** Gives the work to do, or nothing where a form was opened or a reply was deleted instead. */
  private async openFormOrPlan(exchange: Exchange): Promise<WorkStep | undefined> {
    const { context, conversation } = exchange;
    const { intent, origin } = context.request;
    try {
      // This comes before the limits: someone who has sent too much must still be able to take it back.
      if (intent.kind === 'action' && isDeleteAction(intent.action))
        return void (await deleteReply(intent.action, context.request, conversation.pressed));
      if (this.isStopping)
        throw new Refusal({
          problem: 'I am restarting, and have not done that.',
          fix: 'Try again in a minute.',
          isTemporary: true,
        });
      this.rateLimiter.charge(origin.user);
      if (this.inHand.size >= MOST_IN_HAND) throw new Busy(5000);
      exchange.route = route(context, conversation.openForm !== undefined);
      const step = await withinPlanningTime(exchange.route.plan());
      if (!('form' in step)) return step;
      if (intent.kind === 'action' && intent.fields) {
        throw new Refusal({ problem: 'The form had no puzzle in it.', fix: 'Paste one, or choose a file.' });
      }
      try {
        if (conversation.openForm) return void (await conversation.openForm(step.form));
      } catch (err) {
        context.log.warn({ err }, 'Could not open a form');
      }
      return replyEphemeral(formOffer(step));
    } catch (error) {
      return { audience: 'ephemeral', work: () => this.explainFailure(error, exchange) };
    }
  }

  private async explainFailure(error: unknown, exchange: Exchange): Promise<Reply> {
    exchange.outcome = error instanceof Refusal ? 'refused' : 'failed';
    const reply = failureReply(error, exchange.context);
    const call = exchange.route?.call;
    return call?.command.options.input
      ? withRetry(reply, call.command.name, call.options, exchange.context)
      : reply;
  }

  /** With the database down or slow, a second reply is better than none. */
  private async isFirstDelivery(request: Request): Promise<boolean> {
    if (!request.mayRepeat) return true;
    const claiming = this.services.store.claimDelivery(deliveryOf(request)).catch(() => true);
    return (await withTimeout(claiming, LONGEST_CLAIM)) ?? true;
  }
}
