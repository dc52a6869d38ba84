import type { Client } from '../client/client.ts';
import { readPictures } from '../picture/read.ts';
import { contentsOf, historyOf } from '../recording/contents.ts';
import { gatherRecording, type SaveOptions } from '../recording/save.ts';
import { type LoadSource, withoutPicture } from '../recording/write.ts';
import { NO_SECRETS } from '../protocol/messages.ts';
import { joinSecrets } from '../secrets/mask.ts';
import type { PageLoad } from '../recording/page-load.ts';
import type { EarlierLoad, LoadsSoFar } from './kept-loads.ts';
import { RESUMED_TAPE } from './updates.ts';

/** All loads of a frame, oldest first, for `writeRecording`. Without a client there are only those that were kept. */
export async function gatherLoads(
  { earlier, head, resumedAt, secrets }: LoadsSoFar,
  client: Client | undefined,
  options: SaveOptions,
): Promise<LoadSource[]> {
  const current = client && { ...(await gatherRecording(client, options)), head };
  const loads = await Promise.all(earlier.map((it) => gatherLoad(it, client, options)));
  if (current) loads.push(resumedAt === undefined ? current : from(resumedAt, current));
  return loads.map((it, i) => (i === 0 ? { ...it, secrets: joinSecrets(it.secrets, secrets) } : it));
}

/** A load that is not running. `client` leads to a page, which can match the selectors in `leaveOut`. */
export async function gatherLoad(
  load: PageLoad & Partial<EarlierLoad>,
  client: Client | undefined,
  { picture = true, leaveOut = [] }: SaveOptions,
): Promise<LoadSource> {
  const { head, history, url, frameworks, notices, tape, secrets = NO_SECRETS } = load;
  const [pictures = []] = await Promise.all([picture ? (load.wholePictures?.() ?? load.pictures) : [], load.name?.()]);
  const source = { head, contents: contentsOf(history), status: { url, frameworks, notices }, secrets, tape };
  if (leaveOut.length === 0 || pictures.length === 0) return { ...source, pictures };
  if (!client || client.status.origin === 'file')
    return { ...source, status: withoutPicture(source.status, 'elements can be left out only while the app runs') };
  const rest = await client.request({ type: 'pictures', leaveOut: [...leaveOut], of: pictures });
  return { ...source, pictures: readPictures(rest) };
}

function from(step: number, load: LoadSource): LoadSource {
  const history = historyOf(load.contents);
  const first = Math.min(history.last, Math.max(history.first, step));
  history.foldTo(first);
  const pictures = load.pictures
    ?.filter(({ last }) => last >= first)
    .map((it) => ({ ...it, first: Math.max(first, it.first) }));
  return { ...load, contents: contentsOf(history), pictures, tape: RESUMED_TAPE };
}
