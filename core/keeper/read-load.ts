import * as v from 'valibot';
import { History } from '../history/history.ts';
import type { Picture } from '../picture/format.ts';
import { readPictures } from '../picture/read.ts';
import { BatchDecoder } from '../protocol/batch-codec.ts';
import { RESULTS } from '../protocol/messages.ts';
import { nextTask } from '../protocol/next-task.ts';
import { hadApp } from '../recording/page-load.ts';
import type { Secrets } from '../secrets/mask.ts';
import type { Tape } from '../tape/format.ts';
import { readTape } from '../tape/read.ts';
import type { KeptContents } from './keeper.ts';
import {
  type About,
  AboutSchema,
  firstStepOfPicture,
  type PicturePart,
  PicturePartSchema,
  type Scripts,
  ScriptsSchema,
} from './updates.ts';

export interface UnfinishedPicture extends PicturePart {
  readonly picture: Picture;
}

/** A kept load, checked and decoded. Its names and its pictures' files are still to be downloaded. */
export interface ReadLoad {
  readonly about: About;
  readonly secrets: Secrets;
  readonly history: History;
  readonly tape: Tape | string;
  readonly scripts: Scripts;
  readonly pictures: readonly UnfinishedPicture[];
  /** What could not be kept, a sentence for each. */
  readonly missing: readonly string[];
}

const CUTS = {
  limit: 'the keeper had reached its limit',
  backlog: 'the page was too busy to hand them over',
};

const ENDINGS = { open: 'It ended with no warning', leaving: 'The tab left before all was handed over' };

/** Throws if not even the load's address and secrets can be read. Any other fault costs only its part. */
export async function readLoad({ runs, parts, ending, cut }: KeptContents): Promise<ReadLoad> {
  const missing: string[] = [];
  const texts = new Map(parts);
  const about = v.parse(AboutSchema, JSON.parse(texts.get('about') ?? 'null'));
  const secrets = v.parse(RESULTS.secrets, about.secrets);
  const readPart = <T>(name: string, read: (data: unknown) => T): T | undefined => {
    try {
      return texts.has(name) ? read(JSON.parse(texts.get(name)!)) : undefined;
    } catch (error) {
      return void missing.push(`Its ${name.split(' ')[0]} cannot be read: ${(error as Error).message}`);
    }
  };

  const history = await historyIn(runs, missing);
  const { first, last } = history;
  const pictures = [...texts.keys()]
    .filter((name) => firstStepOfPicture(name) !== undefined)
    .flatMap((name) => readPart(name, readPicturePart) ?? [])
    .map((it) => ({
      ...it,
      picture: { ...it.picture, first: Math.max(first, it.picture.first), last: Math.min(last, it.picture.last) },
    }))
    .filter(({ picture }) => picture.first <= picture.last);
  const tape = readPart('tape', readTape) ?? 'the page was gone before it had handed over its inputs';

  if (cut) missing.push(`The steps up to ${first} were not kept: ${CUTS[cut]}.`);
  if (ending !== 'left') missing.push(`${ENDINGS[ending]}, so what happened after step ${last} may be missing.`);
  if (hadApp(history)) {
    if (!texts.has('tape')) missing.push('Its inputs and responses were not kept.');
    missing.push(...stepsWithoutPicture(history, pictures).map((steps) => `No picture was kept of ${steps}.`));
  }
  const scripts = readPart('scripts', (data) => v.parse(ScriptsSchema, data)) ?? [];
  return { about, secrets, history, tape, scripts, pictures, missing };
}

function readPicturePart(data: unknown): UnfinishedPicture {
  const part = v.parse(PicturePartSchema, data);
  return { ...part, picture: readPictures([part.picture])[0]! };
}

async function historyIn(runs: KeptContents['runs'], missing: string[]): Promise<History> {
  let history: History | undefined;
  try {
    for (const batches of runs) {
      const decoder = new BatchDecoder(true);
      for (const batch of batches) {
        const { checkpoint, steps } = decoder.read(JSON.parse(batch));
        history ??= new History(checkpoint);
        for (const step of steps) history.append(step);
        if (steps.length > 1) await nextTask();
      }
    }
  } catch (error) {
    missing.push(`Its steps after ${history?.last ?? 0} cannot be read: ${(error as Error).message}`);
  }
  return history ?? new History();
}

function stepsWithoutPicture({ first, last }: History, pictures: readonly UnfinishedPicture[]): string[] {
  const ranges: string[] = [];
  // A picture begins when the first app renders.
  let next = first === 0 && pictures.length > 0 && pictures[0]!.picture.first <= 1 ? pictures[0]!.picture.first : first;
  for (const picture of [...pictures.map((it) => it.picture), { first: last + 1, last }]) {
    if (picture.first > next)
      ranges.push(picture.first > next + 1 ? `steps ${next} to ${picture.first - 1}` : `step ${next}`);
    next = Math.max(next, picture.last + 1);
  }
  return ranges;
}
