import type { Client } from '../client/client.ts';
import { readPictures } from '../picture/read.ts';
import { SourceResolver } from '../source/resolver.ts';
import { readTape } from '../tape/read.ts';
import { contentsOf, referencesOf } from './contents.ts';
import { reportProgress } from './format.ts';
import { type LoadSource, withoutPicture, type WriteOptions } from './write.ts';

export interface SaveOptions extends WriteOptions {
  /** By default source maps are read through the page. */
  resolver?: SourceResolver | undefined;
}

function resolverThrough(client: Client): SourceResolver {
  return new SourceResolver({
    read: (url) => client.request({ type: 'readSource', url }),
    scripts: () => client.request({ type: 'scripts' }),
  });
}

/** Fetches all that the page still holds back: large values, names, and what must be masked. */
export async function gatherRecording(client: Client, options: SaveOptions = {}): Promise<LoadSource> {
  await reportProgress(options, 0);
  // First, so that the history reaches at least as far as the tape.
  const tape = readTape(await client.request({ type: 'tape' }));
  const resolver = options.resolver ?? resolverThrough(client);
  await syncWithSources(client, resolver);
  const contents = contentsOf(client.history);
  const { values, sites } = referencesOf([contents.checkpoint, ...contents.steps]);
  await reportProgress(options, 0.2);
  // The page copies its picture and its values while the sources are parsed here.
  const [, { pictures, status }] = await Promise.all([
    // A file is opened with no app to read source maps from, so names must be in it.
    resolver.resolve(sites),
    gatherPictures(client, options),
    client.load(values),
  ]);
  // Asked last, so that it covers all that was typed up to the last step.
  const secrets = await client.request({ type: 'secrets' });
  return { contents, status, secrets, pictures, tape };
}

/** A first sync spends most of its time waiting for the page, in which the maps that its first batch needs can be read. */
async function syncWithSources(client: Client, resolver: SourceResolver): Promise<void> {
  if (client.history.last > 0) return client.sync();
  const stop = client.subscribe({
    onChange() {
      stop();
      void resolver.readMapsAhead(referencesOf(client.history.steps).sites);
    },
  });
  await client.sync().finally(stop);
}

/** The history is worth saving without its picture, so a failure becomes a notice in the file. */
async function gatherPictures(
  client: Client,
  { picture = true, leaveOut = [] }: SaveOptions,
): Promise<Pick<LoadSource, 'pictures' | 'status'>> {
  const { status } = client;
  if (!picture) return { status };
  if (status.origin === 'file' && leaveOut.length > 0)
    return { status: withoutPicture(status, 'elements can be left out only while the app runs') };
  try {
    return { status, pictures: readPictures(await client.request({ type: 'pictures', leaveOut: [...leaveOut] })) };
  } catch (error) {
    // Most likely one of the selectors is wrong, which the user must hear.
    if (leaveOut.length > 0 || !client.connected) throw error;
    return { status: withoutPicture(status, (error as Error).message.replace(/\.$/, '')) };
  }
}
