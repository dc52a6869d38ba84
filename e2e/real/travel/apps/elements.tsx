import '@shoelace-style/shoelace/dist/themes/light.css';
import '@shoelace-style/shoelace/dist/themes/dark.css';
import '@shoelace-style/shoelace/dist/components/button/button.js';
import '@shoelace-style/shoelace/dist/components/details/details.js';
import '@shoelace-style/shoelace/dist/components/dialog/dialog.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/range/range.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import '@shoelace-style/shoelace/dist/components/switch/switch.js';
import '@shoelace-style/shoelace/dist/components/tab-group/tab-group.js';
import '@shoelace-style/shoelace/dist/components/tab-panel/tab-panel.js';
import '@shoelace-style/shoelace/dist/components/tab/tab.js';
import { css, html, LitElement } from 'lit';
import { useLayoutEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

class GuestList extends LitElement {
  static properties = { count: { type: Number } };
  static shadowRootOptions = { mode: 'closed' };
  static styles = css`
    :host {
      display: block;
    }
    ol {
      height: 120px;
      overflow: auto;
      margin: 0;
      border: 1px solid;
    }
    li:hover {
      background: var(--sl-color-primary-300);
    }
  `;

  render() {
    return html`<ol>
      ${Array.from({ length: this.count }, (_, i) => html`<li>Guest ${i + 1}</li>`)}
    </ol>`;
  }
}
customElements.define('guest-list', GuestList);

const STYLE = `
  body { margin: 64px 24px; font-family: sans-serif; background: var(--sl-color-neutral-0); color: var(--sl-color-neutral-900) }
  main { display: grid; grid-template-columns: 1fr 1fr; gap: 20px; align-items: start }
`;

function Booking() {
  const [isDark, setDark] = useState(false);
  const [guests, setGuests] = useState(12);
  const [name, setName] = useState('');
  const dialog = useRef(null);
  useLayoutEffect(() => void document.documentElement.classList.toggle('sl-theme-dark', isDark), [isDark]);
  return (
    <main>
      <style>{STYLE}</style>
      <sl-switch onsl-change={() => setDark(!isDark)}>Dark</sl-switch>
      <sl-button variant="primary" onClick={() => dialog.current.show()}>
        Book
      </sl-button>
      <sl-input label="Name" clearable onsl-input={(event) => setName(event.target.value)} />
      <sl-select label="Room" value="hall">
        <sl-option value="hall">Hall</sl-option>
        <sl-option value="garden">Garden</sl-option>
      </sl-select>
      <sl-range label="Guests" min="1" max="40" value="12" onsl-input={(event) => setGuests(event.target.value)} />
      <guest-list count={guests} />
      <sl-tab-group>
        <sl-tab slot="nav" panel="food">
          Food
        </sl-tab>
        <sl-tab slot="nav" panel="music">
          Music
        </sl-tab>
        <sl-tab-panel name="food">Three courses</sl-tab-panel>
        <sl-tab-panel name="music">A string quartet</sl-tab-panel>
      </sl-tab-group>
      {name && <sl-details summary={`Terms for ${name}`}>The deposit is not returned.</sl-details>}
      <sl-dialog ref={dialog} label="Confirm">
        {guests} guests for {name}
      </sl-dialog>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Booking />);
