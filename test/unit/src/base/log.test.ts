import { expect, it } from 'vitest';
import { createLog } from '../../../../src/base/log.js';

it('logs no secret, known or merely shaped like one, and no request that an error carries', () => {
  const lines: string[] = [];
  const log = createLog('info', ['known-SECRET'], { write: (line) => lines.push(line) });
  const message = [
    'known-SECRET',
    'xoxb-1-SECRET',
    '/webhooks/12/SECRET/messages',
    'https://hooks.slack.com/commands/T1/SECRET',
    'postgres://bot:p@ss-SECRET@db/markers',
  ].join(' ');
  log.error({ err: Object.assign(new Error(message), { requestBody: 'SECRET' }) }, message);
  expect(JSON.parse(lines[0]).err.message).toContain('postgres://bot:[hidden]@db/markers');
  expect(lines.join()).not.toContain('SECRET');
});
