import browser from 'webextension-polyfill';
import { keepTab } from './keeper.ts';

keepTab(browser.devtools.inspectedWindow.tabId);
void browser.devtools.panels.create('Strata', '/icons/on-32.png', '/panel.html');
