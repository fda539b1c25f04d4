import { expect, it } from 'vitest';
import { decrypt, encrypt } from '../../../../adapters/slack/encryption.js';

const KEY = 'a key of thirty-two characters!!';
/** Written by the second released format, at commit 16ee729. */
const STORED = 'K3o5bXj798mrElBO0e27t1EeWK7GPjpRapMkbB+XPtyjNKuy+4E/vqiZWjFryQ==';

it('opens a token only for the workspace and the key that it was stored under', () => {
  const stored = encrypt('xoxb-secret', 'slack:Thome', KEY);
  expect(decrypt(stored, 'slack:Thome', KEY)).toBe('xoxb-secret');
  expect(decrypt(stored, 'slack:Taway', KEY)).toBeUndefined();
  expect(decrypt(stored, 'slack:Thome', `${KEY}?`)).toBeUndefined();
});

it('never uses a nonce twice', () => {
  const nonceOf = () =>
    Buffer.from(encrypt('xoxb-secret', 'slack:Thome', KEY), 'base64').toString('hex', 0, 12);
  expect(new Set(Array.from({ length: 50 }, nonceOf)).size).toBe(50);
});

it('opens a token that an earlier release stored', () => {
  expect(decrypt(STORED, 'slack:Thome', KEY)).toBe('xoxb-from-format-2');
});
