import type { Picture } from '../picture/format.ts';
import type { ResultOf } from '../protocol/messages.ts';
import type { Tape } from '../tape/format.ts';
import { formatPath } from '../value/diff.ts';
import { searchPage } from './in-page.ts';
import { searchText } from './in-values.ts';
import { Needle } from './needle.ts';

export type OutsideHit = ResultOf<'search'>[number];

function storedItems({ localStorage, sessionStorage, databases = [] }: Tape['start']): [name: string, text: string][] {
  return [
    ...Object.entries({ localStorage, sessionStorage }).flatMap(([storage, items]) =>
      items.map(([key, text]): [string, string] => [storage + formatPath([key]), text]),
    ),
    ...databases.flatMap(({ name, stores }) =>
      stores.flatMap((store) =>
        store.records.map(([, value], i): [string, string] => [
          `indexedDB${formatPath([name, store.name, i])}`,
          typeof value === 'string' ? value : value.json,
        ]),
      ),
    ),
  ];
}

/** Searches responses, what was stored when the page loaded, and the page's text. A string for `tape` means none. */
export function searchOutsideHistory(
  text: string,
  tape: Tape | string,
  pictures: readonly Picture[],
  mask = (whole: string): string => whole,
): OutsideHit[] {
  const needle = new Needle(text);
  const excerpt = (whole: string): string => needle.excerptOf(mask(whole));
  const hits = (kind: OutsideHit['kind'], name: string, body: string, event?: number): OutsideHit[] =>
    searchText(needle, body).map((it) => ({
      kind,
      event,
      path: name + formatPath(it.path),
      excerpt: excerpt(it.text),
    }));
  const taped =
    typeof tape === 'string'
      ? []
      : [
          ...storedItems(tape.start).flatMap(([name, item]) => hits('storage', name, item)),
          ...tape.exchanges.flatMap(({ body, event }) =>
            body && !body.binary && event ? hits('response', '', body.data, event) : [],
          ),
        ];
  const shown = pictures.flatMap((picture) => searchPage(needle, picture));
  return [
    ...taped,
    ...shown.map(({ step, tag, views, text: own }): OutsideHit => ({
      kind: 'text',
      step,
      views,
      path: tag,
      excerpt: excerpt(own),
    })),
  ];
}
