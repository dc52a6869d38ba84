import { expect, test } from 'vitest';
import { sentData } from './request-rules.ts';

test.each([
  ['{"to":"Ada"}', { to: 'Ada' }],
  ['to=Ada+L%26Co&cc=&tag=a&tag=b', { to: 'Ada L&Co', cc: '', tag: ['a', 'b'] }],
  ['user[pin]=[masked]', { 'user[pin]': '[masked]' }],
  ['aGVsbG8=', undefined],
  ['<a b="c"/>', undefined],
  ['so x=1', undefined],
  [undefined, undefined],
])('the body %s is compared as %j', (body, data) => expect(sentData(body)).toEqual(data));
