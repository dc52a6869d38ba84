import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { Help } from './src/Help.jsx';

test("the page's only button is the app's", async () => {
  createRoot(document.body.appendChild(document.createElement('div'))).render(<Help />);
  await page.getByRole('button').click();
  await expect.element(page.getByRole('button')).toHaveTextContent('Hide help');
  for (const frame of [window, top]) {
    expect([frame.document.querySelector('[data-strata-ui]'), '__STRATA__' in frame]).toEqual([null, false]);
  }
});
