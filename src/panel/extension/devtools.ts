import browser from 'webextension-polyfill';

// The browser loads the panel's page when its tab is first shown. Until then, nothing touches the inspected page.
void browser.devtools.panels.create('Storescope', '/icons/icon-32.png', '/panel.html');
