import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { until } from '../../../support/loopback.js';
import { startQuizChat } from '../../../support/quiz-chat.js';
import { requireSharedFile } from '../../../support/requirements.js';
import { FIRST } from '../../../support/systems.js';

async function useEveryKindOfCall() {
  const chat = await startQuizChat('discord');
  const files = [{ name: 'markers.in', content: SAMPLE }];
  const solved = await chat.submit(await chat.command('solve'), {}, files);
  await chat.submit(await chat.press(solved, 'Go to'), { set: '2' });
  await chat.press(await chat.command('solve', { input: '2 A 1 B x' }), 'Edit and retry');
  await chat.command('check');
  await chat.press(await chat.press(solved, 'Previous'), 'Delete');
  await chat.server.autocomplete('daily', 'zone', 'berl');
  // Downloads that end only after the deferral make for an edit of the placeholder, and then a follow-up.
  const { length } = chat.server.acknowledgeMilliseconds;
  const serve = (response) =>
    until(() => chat.server.acknowledgeMilliseconds.length > length).then(() => response.end(FIRST));
  await chat.act(() =>
    chat.server.messageCommand('', { files: ['a.in', 'b.in'].map((name) => ({ name, serve })) }),
  );
  await chat.mention('', { files });
  await chat.mention(`private ${FIRST}`);
  await chat.command('duel', {}, { mentions: ['bob'] });
  for (const mode of ['choice', 'place']) {
    const post = await chat.start({ mode, difficulty: 'hard' });
    await chat.hasPicture(post);
    if (mode === 'place') {
      await chat.answer(post, 'ann', 'none');
      chat.skip(5000);
      await chat.shows(post, /1 answer so far/);
    }
    await chat.runOut(post, 3600);
  }
  return chat.server;
}

it("sends only what Discord's specification allows", async () => {
  // From Discord's discord-api-spec repository.
  const file = requireSharedFile('discord-openapi.json');
  const specification = JSON.parse(readFileSync(file, 'utf8'));
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(specification, 'discord');
  const { calls, written } = await useEveryKindOfCall();

  function operationFor(method: string, path: string) {
    const fits = (template: string) => new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(path);
    const templates = Object.keys(specification.paths).filter(
      (template) => fits(template) && specification.paths[template][method],
    );
    const [template] = templates.sort((a, b) => a.split('{').length - b.split('{').length);
    expect(template, `${method} ${path}`).toBeDefined();
    return { template, name: specification.paths[template][method].operationId };
  }

  for (const { method, path } of calls.filter((call) => call.path.startsWith('/api/v10')))
    operationFor(method.toLowerCase(), path.slice('/api/v10'.length).split('?')[0]);
  const validated = written.map(({ method, path, body }) => {
    const { template, name } = operationFor(method.toLowerCase(), path);
    const steps = [
      'paths',
      template,
      method.toLowerCase(),
      'requestBody',
      'content',
      'application/json',
      'schema',
    ];
    const validate = ajv.getSchema(
      `discord#/${steps.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/')}`,
    );
    expect(validate(body) ? [] : validate.errors, `${name}: ${JSON.stringify(body)}`).toEqual([]);
    if (name === 'create_message')
      expect(validate({ ...(body as object), nonce: 'x'.repeat(26) })).toBe(false);
    return name;
  });
  expect([...new Set(validated)].sort()).toEqual([
    'bulk_set_application_commands',
    'create_dm',
    'create_interaction_response',
    'create_message',
    'execute_webhook',
    'update_message',
    'update_original_webhook_message',
  ]);
});
