import { Form } from '@bpmn-io/form-js-viewer';

const components = [
  { id: 'name', key: 'name', label: 'Name', type: 'textfield', validate: { required: true } },
  { id: 'gift', key: 'gift', label: 'Gift', type: 'checkbox' },
  { id: 'card', key: 'card', label: 'Card', type: 'textarea', conditional: { hide: '=gift != true' } },
  {
    id: 'speed',
    key: 'speed',
    label: 'Speed',
    type: 'radio',
    values: ['Slow', 'Fast'].map((label) => ({ label, value: label })),
  },
  { id: 'summary', type: 'text', text: 'For {{name}}, {{speed}}' },
  { id: 'send', type: 'button', action: 'submit', label: 'Send' },
];

const form = new Form({ container: document.getElementById('root'), properties: { debounce: false } });
form.on('submit', ({ data }) => (window.submitted = data));
await form.importSchema({ type: 'default', id: 'order', components }, {});
window.started = true;
