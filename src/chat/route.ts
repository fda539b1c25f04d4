import { holdsDataSet } from '../puzzle/input/find-start.js';
import { Refusal } from '../refusal.js';
import { printable } from '../words.js';
import { type Command, type Context, replyAside, type Step } from './command.js';
import { carriedOptions, OPEN_FORM, openCommandForm, SUBMIT } from './command-form.js';
import { expired, RETRY } from './refusals.js';
import { aside } from './reply.js';
import type { Values } from './request.js';
import { readTypedText } from './typed-text.js';

/** A command with the options it was given, still as text. */
export interface Call {
  readonly command: Command;
  readonly options: Values;
}

export type Route = { readonly name: string; readonly call?: Call; plan(): Step | Promise<Step> };

function unknown(what: string): Refusal {
  return new Refusal({ problem: `I do not know ${what}.`, fix: 'See /markers help for what I can do.' });
}

function commandNamed(name: string, { commands }: Context): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command) throw unknown(`the command "${printable(name)}"`);
  return command;
}

function routeCall(name: string, options: Values, context: Context): Route {
  const command = commandNamed(name, context);
  return { name, call: { command, options }, plan: () => command.plan(options, context) };
}

function routeUnnamed(options: Values, context: Context): Route {
  if (options.input && !/\d/.test(options.input))
    throw unknown(`what "${printable(options.input)}" asks for`);
  return routeCall('solve', options, context);
}

async function claimedStep(text: string, context: Context): Promise<Step | undefined> {
  for (const command of context.commands) {
    const step = await command.claimText?.(text, context);
    if (step) return step;
  }
  return undefined;
}

function routeText(text: string, context: Context, mayOpenForm: boolean): Route {
  const { name, options } = readTypedText(text, context.commands, commandNamed('solve', context));
  if (name) return routeCall(name, options, context);
  if (context.request.files.length > 0 || holdsDataSet(text)) return routeCall('solve', options, context);
  if (Object.keys(options).length === 0) return routeCall(mayOpenForm ? 'solve' : 'help', {}, context);
  return {
    name: 'text',
    call: { command: commandNamed('solve', context), options },
    plan: async () => (await claimedStep(text.trim(), context)) ?? routeUnnamed(options, context).plan(),
  };
}

async function reopenDraft(id: string, context: Context): Promise<Step> {
  const draft = await context.store.inputs.find(context.request.origin, 'draft', id);
  if (!draft) throw expired();
  return openCommandForm(commandNamed(draft.command, context), draft.options);
}

function routeAction(action: string, fields: Values, context: Context): Route {
  const [name = '', ...values] = action.split(':');
  const [first = '', second] = values;
  if (name === SUBMIT) return routeCall(first, { ...carriedOptions(second), ...fields }, context);
  if (name === OPEN_FORM)
    return { name, plan: () => openCommandForm(commandNamed(first, context), carriedOptions(second)) };
  if (name === RETRY) return { name, plan: () => reopenDraft(first, context) };
  const handle = context.commands.find(({ actions = {} }) => Object.hasOwn(actions, name))?.actions?.[name];
  if (!handle) throw unknown('that button');
  return { name, plan: () => handle(values, context, fields) };
}

/** Finds the code that a request is for. */
export function route(context: Context, mayOpenForm: boolean): Route {
  const { intent } = context.request;
  if (intent.kind === 'command') return routeCall(intent.name, intent.options, context);
  if (intent.kind === 'text') return routeText(intent.text, context, mayOpenForm);
  if (intent.kind === 'notice') return { name: 'notice', plan: () => replyAside(aside(intent.text)) };
  return routeAction(intent.action, intent.fields ?? {}, context);
}
