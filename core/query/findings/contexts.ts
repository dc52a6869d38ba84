import type { Reading } from '../../client/reading.ts';
import type { KeyFault } from '../../environment/faults.ts';
import { keyLabels } from '../../environment/labels.ts';
import { placementOf, sitesBehindView } from '../../environment/owners.ts';
import { keyFaultsIn } from '../../environment/past-faults.ts';
import type { KeyRecord, ViewRecord } from '../../history/model.ts';
import { nameOf } from '../../history/names.ts';
import { everMounted } from '../../history/views.ts';
import { counted } from '../../text/numbers.ts';
import { plainText, type TextPart } from '../../text/parts.ts';
import { providerParts } from '../../text/provider-text.ts';
import { groupBy } from '../../value/group.ts';
import { providerOf } from '../provider.ts';
import { groupsOf, refOf } from '../views.ts';
import { type Finder, type Finding, lineKey } from './finding.ts';

/** Each provider is followed to the user's line, which is too dear for thousands. */
const PROVIDERS_FOLLOWED = 50;
const PROVIDERS_NAMED = 4;

/** Each place in the code once. */
function providersParts(at: Reading, holders: readonly ViewRecord[]): TextPart[] {
  const all = holders.slice(0, PROVIDERS_FOLLOWED).map((it) => providerParts(providerOf(at, it)));
  const places = Array.from(groupBy(all, plainText).values(), ([first]) => first!);
  const hasMore = places.length > PROVIDERS_NAMED || holders.length > all.length;
  const named = places.slice(0, PROVIDERS_NAMED).flatMap((parts, i) => (i > 0 ? ['; ', ...parts] : parts));
  return hasMore ? [...named, '; and more'] : named;
}

/** Both copies of a package have the same file names: the folder tells them apart. */
function copyParts({ site }: KeyRecord): TextPart[][] {
  if (!site?.origin) return [];
  const { url } = site.origin;
  return [
    [{ line: site.origin }, ' in ', { code: url.slice(0, url.lastIndexOf('/') + 1).replace(/^\w+:\/\/[^/]*/, '') }],
  ];
}

function findingOf(at: Reading, fault: KeyFault, label: string): Omit<Finding, 'step'> {
  const { kind } = fault;
  const key = { code: label };
  const views = everMounted(at.history);
  switch (fault.kind) {
    case 'default': {
      const { readers, providers } = fault;
      // These may show that the fault lies wholly inside a library.
      at.needNames(readers.map(({ site }) => site));
      const followed = providers.slice(0, PROVIDERS_FOLLOWED);
      at.needNames(followed.flatMap((it) => sitesBehindView(views, it)));
      at.needValues(followed.map((it) => placementOf(views, it)?.element.props));
      const reader = readers[0]!;
      at.needNames(sitesBehindView(views, reader));
      const own = reader.site?.origin;
      const placed = placementOf(views, reader)?.origin;
      const verb = readers.length === 1 ? 'gets' : 'get';
      return {
        kind,
        title: [key, ' is read outside its provider'],
        details: [
          [
            { views: groupsOf(at, readers) },
            ` ${verb} the default.`,
            ...(placed ? [' It is placed at ', { line: placed }, '.'] : []),
          ],
          ['It is provided elsewhere, by ', ...providersParts(at, providers), '.'],
        ],
        remedy: 'If that is not meant, move the provider up, above all its readers.',
        view: refOf(at, reader),
        line: own?.library === false ? own : (placed ?? own),
      };
    }
    case 'duplicate':
      return {
        kind,
        title: ['Two contexts are named ', { code: nameOf(fault.key) }],
        details: [
          ['A provider of one does not reach the readers of the other.'],
          ...[fault.key, fault.twin].flatMap(copyParts),
        ],
        remedy: 'Its package is probably installed or bundled twice. Keep one copy.',
        view: undefined,
        line: fault.twin.site?.origin,
      };
    case 'unstable': {
      at.needNames(sitesBehindView(views, fault.provider));
      const provider = providerOf(at, fault.provider);
      const cost = `made it anew ${counted(fault.times, 'time')}, which cost ${counted(fault.renders, 'render')}.`;
      return {
        kind,
        title: [key, ' gets a new but equal value'],
        details: [[...providerParts(provider), provider.line ? ', ' : ' ', cost]],
        remedy: 'Wrap the value in useMemo, or move it out of the component.',
        view: provider.view,
        line: provider.line,
      };
    }
  }
}

export const findContextFaults: Finder = (at) => {
  const { history } = at;
  at.needNames(Array.from(history.head.keys.values(), ({ site }) => site));
  const faults = keyFaultsIn(history);
  const labels = faults.length > 0 ? keyLabels(history.head) : undefined;
  const found = faults.map(({ fault, step }) => ({ ...findingOf(at, fault, labels!.get(fault.key.id)!), step }));
  // A provider that has mounted many times is one mistake.
  const alike = groupBy(found, (it) => `${plainText(it.title)} ${it.line ? lineKey(it.line) : it.view?.id}`);
  return Array.from(alike.values(), ([first]) => first!);
};
