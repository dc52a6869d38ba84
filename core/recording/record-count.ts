import { checkCount } from './faults.ts';
import { MAX_FILE_LISTS, MAX_FILE_RECORDS, MAX_FILE_VALUES, MAX_RECORD_FIELDS } from './format.ts';

const [QUOTE, BACKSLASH, COMMA, COLON, BRACE, END_BRACE, BRACKET] = Array.from('"\\,:{}[', (it) => it.charCodeAt(0));

/** Counts what JSON text would become, before it is parsed: the three bytes of `{},` take some sixty in memory. */
export class RecordCount {
  #records = 0;
  #lists = 0;
  #values = 0;
  /** How many fields each open object has so far. */
  readonly #fields: number[] = [0];
  #isInString = false;
  #isEscaped = false;

  /** Takes the next piece of the text. Throws once a limit is passed. */
  add(text: string): void {
    const fields = this.#fields;
    let isInString = this.#isInString;
    let at = this.#isEscaped ? 1 : 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) isInString = !isInString;
      else if (isInString) at += code === BACKSLASH ? 1 : 0;
      else if (code === COMMA) this.#values++;
      else if (code === BRACKET) this.#lists++;
      else if (code === BRACE) {
        checkCount(++this.#records, MAX_FILE_RECORDS, 'records');
        fields.push(0);
      } else if (code === END_BRACE && fields.length > 1) fields.pop();
      else if (code === COLON) checkCount(++fields[fields.length - 1]!, MAX_RECORD_FIELDS, 'fields in one record');
    }
    this.#isInString = isInString;
    this.#isEscaped = at > text.length;
    checkCount(this.#lists, MAX_FILE_LISTS, 'lists');
    checkCount(this.#values, MAX_FILE_VALUES, 'values');
  }
}
