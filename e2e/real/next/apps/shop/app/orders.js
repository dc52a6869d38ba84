'use server';
import { cookies } from 'next/headers';

export async function placeOrder() {
  (await cookies()).set('member', 'yes');
  return 'order placed';
}
