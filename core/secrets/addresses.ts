import { looksRandom } from './random-text.ts';

// Secrets in the parts of an address that have no names. Its query is in formats/parameters.ts.

/** Gets each secret, with what it is, and gives what stands in its place. */
export type MaskFound = (secret: string, what: string) => string;

const USER = /(?<=\w:\/\/)([^\s/?#@:"'<>]{0,256})(?::([^\s/?#"'<>]{0,512}))?@/g;
const MIN_TOKEN_AS_USER = 16;
/** With its host, and with a query or a fragment that is one bare value. */
const PATH = /(?<![\w+/])[\w.:-]{0,256}(?:\/[\w.~%+:@-]*(?:=+(?![\w%]))?)+(?:[?#][\w.~%+-]{8,}(?![\w.~%+=-]))?/g;
const MAX_PATH = 2_048;
const SOURCE_FILE = /\.([cm]?[jt]sx?|css|map|vue|svelte|png|jpe?g|gif|svg|webp|avif|woff2?)(:\d+)*$/i;
/** Links that are sent to one person. Whatever follows such a word is likely the token. */
const PERSONAL_LINK =
  /(^|[-_])(reset|recover|recovery|verify|verification|confirm|confirmation|activate|activation|invite|invitation|magic|unsubscribe|token|otp)([-_]|$)|password/i;
const MAY_PRECEDE_TOKEN =
  /^(invites|invitations|join|shared?|secrets?|(api-?)?keys?|tokens|auth|log-?in|sign-?in|callback)$/i;
const WEBHOOK = /(^|[-_.])(web)?hooks?([-_.]|b2$|$)/i;
const BOT_TOKEN = /^bot\d{6,}:[\w-]{20,}$/;
const MIN_TOKEN = 8;
const MIN_WEBHOOK_TOKEN = 12;

function isLinkToken(segment: string): boolean {
  const isWords = /^[a-z]+([-_][a-z]+)*$/i.test(segment) && segment.length <= 24 && !looksRandom(segment);
  return /^\d{6,}$/.test(segment) || (segment.length >= MIN_TOKEN && !isWords);
}

function maskPath(path: string, isWebhook: boolean, mask: MaskFound): string {
  if (path.length > MAX_PATH || SOURCE_FILE.test(path)) return path;
  const parts = path.split(/([/?#])/);
  const host = parts[2] === '' ? 4 : 0;
  /** Some links have the user's id before the token. */
  let sinceLinkWord = Infinity;
  for (let i = 0; i < parts.length; i += 2) {
    const segment = parts[i]!;
    const isToken =
      i > host &&
      ((++sinceLinkWord === 1 && isLinkToken(segment)) ||
        BOT_TOKEN.test(segment) ||
        (segment.length >= MIN_WEBHOOK_TOKEN &&
          (isWebhook || sinceLinkWord <= 3 || MAY_PRECEDE_TOKEN.test(parts[i - 2]!)) &&
          looksRandom(segment)));
    if (isToken) parts[i] = mask(segment, isWebhook ? "a webhook's address" : 'a token in an address');
    else if (WEBHOOK.test(segment)) isWebhook = true;
    else if (i > host && PERSONAL_LINK.test(segment)) sinceLinkWord = 0;
  }
  return parts.join('');
}

/** Masks user info, and tokens in paths. */
export function maskAddresses(text: string, mask: MaskFound): string {
  if (!text.includes('/')) return text;
  if (text.includes('@')) {
    const what = 'a password in an address';
    text = text.replace(USER, (_, user: string, password?: string) =>
      password ? `${user}:${mask(password, what)}@` : `${user.length < MIN_TOKEN_AS_USER ? user : mask(user, what)}@`,
    );
  }
  return text.replace(PATH, (path) => maskPath(path, false, mask));
}

/** For an address whose name says that it is a webhook's. Knowing it is all it takes to post there. */
export function maskWebhook(address: string, mask: MaskFound): string {
  const masked = address.replace(PATH, (path) => maskPath(path, true, mask));
  if (masked !== address || masked.includes('[masked')) return masked;
  return address.replace(/(?<=^https?:\/\/[^\s?#]{1,512}\/)[^\s/?#]+(?=\/?([?#]|$))/, (last) =>
    mask(last, "a webhook's address"),
  );
}
