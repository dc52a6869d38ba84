import { checkCount } from './faults.ts';
import { MAX_FILE_LISTS, MAX_FILE_RECORDS, MAX_FILE_VALUES, MAX_RECORD_FIELDS } from './format.ts';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const BRACE = 0x7b;
const END_BRACE = 0x7d;

/** Counts what JSON text would become, before it is parsed: the three bytes of `{},` take some sixty in memory. */
export class RecordCount {
  #records = 0;
  #lists = 0;
  #values = 0;
  /** How many fields the innermost open object has so far, and each of those around it. */
  #fields = 0;
  readonly #outerFields: number[] = [];
  #isInString = false;
  #isEscaped = false;

  /** Takes the next piece of the text, in UTF-8. Throws once a limit is passed. */
  add(bytes: Uint8Array): void {
    const { length } = bytes;
    const outerFields = this.#outerFields;
    let records = this.#records;
    let lists = this.#lists;
    let values = this.#values;
    let fields = this.#fields;
    let isInString = this.#isInString;
    let at = this.#isEscaped ? 1 : 0;
    while (at < length) {
      let code = bytes[at++];
      if (isInString) {
        while (code !== QUOTE && code !== BACKSLASH && at < length) code = bytes[at++];
        if (code === QUOTE) isInString = false;
        else if (code === BACKSLASH) at++;
      } else if (code === QUOTE) isInString = true;
      else if (code === COMMA) values++;
      else if (code === COLON) {
        if (++fields > MAX_RECORD_FIELDS) break;
      } else if (code === BRACKET) lists++;
      else if (code === END_BRACE) fields = outerFields.pop() ?? fields;
      else if (code === BRACE) {
        if (++records > MAX_FILE_RECORDS) break;
        outerFields.push(fields);
        fields = 0;
      }
    }
    checkCount((this.#records = records), MAX_FILE_RECORDS, 'records');
    checkCount((this.#fields = fields), MAX_RECORD_FIELDS, 'fields in one record');
    checkCount((this.#lists = lists), MAX_FILE_LISTS, 'lists');
    checkCount((this.#values = values), MAX_FILE_VALUES, 'values');
    this.#isInString = isInString;
    this.#isEscaped = at > length;
  }
}
