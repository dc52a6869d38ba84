import { expect } from '@playwright/test';

/** Ends on the cart, whose checkout has the planted bug. */
export async function fillCartAsMember(page) {
  await page.getByRole('button', { name: 'Add Boston fern' }).click();
  await page.getByRole('link', { name: 'Sign in' }).click();
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('link', { name: 'Cart' }).click();
  const checkout = page.getByRole('region', { name: 'Checkout' });
  await expect(page.getByRole('list', { name: 'Cart' })).toContainText('€21.60');
  await expect(checkout).toContainText('€24.00');
  return checkout;
}
