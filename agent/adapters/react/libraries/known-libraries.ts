import { formik } from './formik.ts';
import { jotai } from './jotai.ts';
import type { Library } from './library.ts';
import { mobx } from './mobx.ts';
import { reactHookForm } from './react-hook-form.ts';
import { tanstackQuery } from './tanstack-query.ts';

export const KNOWN_LIBRARIES: readonly Library[] = [formik, jotai, mobx, reactHookForm, tanstackQuery];
