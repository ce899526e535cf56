import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import express from 'express';
import { serve } from '../support/servers';
import { useChromium } from './chromium';

const built = mkdtempSync(path.join(tmpdir(), 'tamis-page-'));
const vite = path.join(__dirname, '../../node_modules/vite/bin/vite.js');
beforeAll(
  () =>
    void execFileSync(process.execPath, [
      vite,
      'build',
      path.join(__dirname, 'page'),
      '--outDir',
      built,
      '--logLevel',
      'error',
    ]),
);
afterAll(() => rmSync(built, { recursive: true }));

const site = serve(() =>
  express().use(
    express.static(built, {
      setHeaders: (response) => response.setHeader('content-security-policy', "default-src 'self'"),
    }),
  ),
);
const open = useChromium();

test('a page validates under a policy that forbids eval, with no violation', async () => {
  const page = await open(site.url);
  const verdictOn = async (text: string) => (
    await page.getByLabel('Age').fill(text),
    page.locator('output').textContent()
  );
  expect([await verdictOn('17'), await verdictOn('18')]).toEqual(['Geben Sie mindestens 18 ein', 'valid: 18']);
  await page.evaluate(
    'tryEval(), new Promise((resolve) => document.addEventListener("securitypolicyviolation", () => resolve()))',
  );
  expect(await page.evaluate('violations')).toEqual(['eval']);
});

test('the bundle holds no other locale, no unused type and no compiler', () => {
  const [script] = readdirSync(path.join(built, 'assets'));
  const code = readFileSync(path.join(built, 'assets', script), 'utf8');
  expect(
    ['Füllen Sie', 'Remplissez', 'DecimalError', 't.joined()', 'In the union', 'prefixItems', 'return true'].filter(
      (text) => code.includes(text),
    ),
  ).toEqual(['Füllen Sie']);
});
