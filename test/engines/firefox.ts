// Playwright drives only its own build of Firefox; Puppeteer drives the one that people have.
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../support/index.ts';

/** Keeps Firefox's own services off the network: no name resolves, and the tests use loopback addresses. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
};

/** Starts a headless Firefox with these about:config preferences. The caller closes it. */
export function launchFirefox(preferences = {}) {
  const extraPrefsFirefox = { ...OFFLINE, ...preferences };
  return puppeteer.launch({ browser: 'firefox', executablePath: findFirefox(), extraPrefsFirefox });
}
