import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Strata', '/icons/on-32.png', '/panel.html');
