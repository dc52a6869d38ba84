import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

/** Each has one element with `data-case`. */
const CASES = [
  '<button data-case>Add <b>to</b>\n cart</button>',
  '<button data-case>Cart<span>3</span></button>',
  '<button data-case style="display:flex"><span>Cart</span><span>3</span></button>',
  '<button data-case><div>Two</div><div>lines</div></button>',
  '<button data-case>Broken<br>line</button>',
  '<button data-case>Seen <span style="display:none">unseen</span><span style="visibility:hidden">too</span></button>',
  '<button data-case><span aria-hidden="true">×</span> Close</button>',
  '<button data-case><svg width="9" height="9"><title>Delete</title></svg></button>',
  '<button data-case><img alt="Star" width="9" height="9"> it</button>',
  '<button data-case><span role="img" aria-label="Search"></span>Go</button>',
  '<button data-case title="Settings"></button>',
  '<button data-case title="Next month"><span role="img" class="pointing"></span></button>',
  '<button data-case>Par<span role="img">🎉</span>ty <span role="presentation">on</span></button>',
  '<div data-case role="treeitem">Fruit<div role="group"><div role="treeitem">Pear</div></div></div>',
  '<label><input data-case type="checkbox"> Send <span role="img">🎉</span></label>',
  '<button data-case aria-label=" Spaced  out ">x</button>',
  '<button data-case class="pointing">Next</button>',
  '<button data-case style="text-transform:uppercase">quiet</button>',
  '<i id="a">First</i><i id="b" hidden>second</i><button data-case aria-labelledby="a b">x</button>',
  '<a data-case href="#top">Read <em>more</em></a>',
  '<label>Name <span aria-hidden="true">*</span><input data-case value="Ada"></label>',
  '<label for="town">Town</label><label for="town">or city</label><input data-case id="town">',
  '<input data-case placeholder="Search">',
  '<input data-case title="Title" placeholder="Placeholder">',
  '<input data-case type="submit" value="Send">',
  '<input data-case type="reset">',
  '<label><input data-case type="checkbox"> Keep <input value="3"> copies</label>',
  '<div data-case role="option"><span>Lisbon</span> <small>Portugal</small></div>',
  '<div role="row"><div data-case role="gridcell"><input type="checkbox" aria-label="Select row"> Ada</div></div>',
  '<div data-case role="tab"><template shadowrootmode="open">Tab <slot></slot></template>one</div>',
  '<i id="kind">Kind</i><div data-case id="own" role="combobox" aria-labelledby="kind own">novel</div>',
  '<input data-case id="typed" aria-labelledby="kind typed" value="poetry">',
  '<div data-case id="day" role="spinbutton" aria-valuenow="3" aria-label="day" aria-labelledby="day kind">3</div>',
  '<div data-case role="option">Tea <button aria-label="Remove">×</button> or <i role="button" aria-label="Edit"><b>e</b></i></div>',
  '<table><tr><th data-case scope="row">Scoped</th></tr></table>',
  '<table><tr><th data-case>Beside data</th><td>1</td></tr></table>',
  '<table><tr><th data-case>Beside a corner</th><td></td></tr></table>',
  '<table role="grid"><tr><td data-case>In a grid</td></tr></table>',
  '<table role="none"><tr><td><table><tr><td data-case>In a table in a layout</td></tr></table></td></tr></table>',
  '<input data-case list="missing" aria-label="No list">',
  '<input data-case list="towns" aria-label="A list"><datalist id="towns"></datalist>',
];

test("a target's role and name are those that Playwright finds it by", async ({ page, serve }) => {
  const html = `<style>.pointing::after { content: " >" }</style><div id="root"></div>${CASES.map((it) => `<div>${it}</div>`).join('')}`;
  const strata = await attach(page);
  await page.goto(await serve('e2e/harness/apps/counter.tsx', { framework: 'preact11', html }));
  await strata.view('Counter').state();
  const elements = await page.locator('[data-case]').all();
  for (const element of elements) await element.dispatchEvent('dblclick');
  const targets = (await strata.events('kind:input')).map(({ detail }) => detail);
  expect(targets).toHaveLength(CASES.length);
  const misnamed = [];
  for (const [i, { role, name }] of targets.entries()) {
    const isFound = (await page.getByRole(role, { name, exact: true }).and(elements[i]).count()) === 1;
    if (!isFound || !name) misnamed.push({ role, name, playwright: await elements[i].ariaSnapshot() });
  }
  expect(misnamed).toEqual([]);
});

test('the parts of a table or a list that is only for layout have no role', async ({ page, serve }) => {
  const html = `<div id="root"></div><table role="presentation"><tr><td>Cell</td></tr></table><ul role="none"><li>Item</li></ul>`;
  const strata = await attach(page);
  await page.goto(await serve('e2e/harness/apps/counter.tsx', { framework: 'preact11', html }));
  await strata.view('Counter').state();
  for (const text of ['Cell', 'Item']) await page.getByText(text).dispatchEvent('dblclick');
  await expect(page.getByRole('cell').or(page.getByRole('listitem'))).toHaveCount(0);
  expect((await strata.events('kind:input')).map(({ detail }) => detail.role)).toEqual(['', '']);
});
