import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, findChromium, launchChromium } from '../support/index.ts';
import { expectedTraps, trapsExpression } from './traps.ts';

describeWith(findChromium(), 'Chromium')('Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  it.each(['native', 'js', 'interpreter'])('gives the code and frames of each trap on %s', async (backend) => {
    const page = await browser.newPage();
    expect(await page.evaluate(await trapsExpression(backend))).toEqual(expectedTraps);
  });
});
