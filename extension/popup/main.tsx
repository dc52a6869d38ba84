import { type JSX, render } from 'preact';
import browser from 'webextension-polyfill';
import manifest from '../../manifest.json';
import type { Announcement } from '../messages.ts';
import { isLoopback, patternFor } from '../sites.ts';
import './popup.css';

interface Site {
  readonly tabId: number;
  readonly url: URL;
  readonly enabled: boolean;
  /** The agent is in the loaded page. Only a reload changes that. */
  readonly recording: boolean;
  readonly appFound: boolean;
}

async function readSite(): Promise<Site | undefined> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  if (tab?.id === undefined || !tab.url?.startsWith('http')) return undefined;
  const tabId = tab.id;
  const url = new URL(tab.url);
  const question: Announcement = { type: 'is-recording' };
  return {
    tabId,
    url,
    enabled: isLoopback(url) || (await browser.permissions.contains({ origins: [patternFor(url)] })),
    recording: await browser.tabs.sendMessage(tabId, question, { frameId: 0 }).then(Boolean, () => false),
    appFound: (await browser.action.getTitle({ tabId })) !== manifest.action.default_title,
  };
}

function describe({ url: { hostname }, enabled, recording, appFound }: Site): string {
  if (!enabled && recording) return `Strata is off for ${hostname}. It leaves this page when you reload.`;
  if (!enabled) return `Strata is off for ${hostname}, and adds nothing to its pages.`;
  if (!recording) return `Strata is on for ${hostname}. Reload the page to start recording.`;
  if (!appFound) return `Strata is on for ${hostname}, but has found no Preact or React app in this page.`;
  return 'Strata is recording this app. Open DevTools and choose the Strata panel.';
}

async function toggle({ url, enabled }: Site): Promise<void> {
  const permission = { origins: [patternFor(url)] };
  await (enabled ? browser.permissions.remove(permission) : browser.permissions.request(permission));
  if (enabled && (await browser.permissions.contains(permission))) {
    throw new Error('The browser lets Strata run on all sites. Change that in the extension’s settings.');
  }
}

async function reload({ tabId }: Site): Promise<void> {
  await browser.tabs.reload(tabId);
  close();
}

function Popup({ site, problem }: { site: Site | undefined; problem: string | undefined }): JSX.Element {
  return (
    <main>
      <h1>
        <img src={`icons/${site?.appFound ? 'on' : 'off'}-48.png`} width={24} height={24} alt="" />
        Strata
      </h1>
      <p role="status">{site ? describe(site) : 'Strata runs only on http and https pages.'}</p>
      {problem && <p role="alert">{problem}</p>}
      {site && site.enabled !== site.recording && <button onClick={() => void reload(site)}>Reload the page</button>}
      {site && !isLoopback(site.url) && (
        <button onClick={() => showAfter(toggle(site))}>Turn {site.enabled ? 'off' : 'on'} for this site</button>
      )}
    </main>
  );
}

function showAfter(change: Promise<void>): void {
  void change
    .then(
      () => undefined,
      (error: Error) => error.message,
    )
    .then(async (problem) => render(<Popup site={await readSite()} problem={problem} />, document.body));
}

showAfter(Promise.resolve());
