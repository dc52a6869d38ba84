import { Accordion, Dialog, DropdownMenu, Popover, Switch, Tabs } from 'radix-ui';
import { useState } from 'react';
import { mount } from './mount.tsx';

const floating = { background: 'white', border: '1px solid', padding: 8 };

function Rename({ name, onRename }) {
  const [draft, setDraft] = useState(name);
  return (
    <>
      <input aria-label="Name" value={draft} onChange={(event) => setDraft(event.target.value)} />
      <Dialog.Close onClick={() => onRename(draft)}>Save</Dialog.Close>
    </>
  );
}

function Details() {
  return (
    <Accordion.Root type="single" collapsible>
      {['Owner', 'History'].map((part) => (
        <Accordion.Item key={part} value={part}>
          <Accordion.Trigger>{part}</Accordion.Trigger>
          <Accordion.Content>{`All about its ${part.toLowerCase()}`}</Accordion.Content>
        </Accordion.Item>
      ))}
    </Accordion.Root>
  );
}

function Project() {
  const [name, setName] = useState('Draft');
  const [order, setOrder] = useState('date');
  const [isShared, setShared] = useState(false);
  const rename = (next) => {
    void fetch('/api/project', { method: 'POST', body: next });
    setName(next);
  };
  return (
    <main>
      <Dialog.Root>
        <Dialog.Trigger>Rename</Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay style={{ position: 'fixed', inset: 0, background: '#0004' }} />
          <Dialog.Content style={{ ...floating, position: 'fixed', top: 100, left: 100 }}>
            <Dialog.Title>Rename the project</Dialog.Title>
            <Dialog.Description>Everyone sees the new name.</Dialog.Description>
            <Rename name={name} onRename={rename} />
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <DropdownMenu.Root>
        <DropdownMenu.Trigger>Sort</DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content style={floating}>
            <DropdownMenu.Item onSelect={() => setOrder('size')}>By size</DropdownMenu.Item>
            <DropdownMenu.Item onSelect={() => setOrder('date')}>By date</DropdownMenu.Item>
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      <Popover.Root>
        <Popover.Trigger>Share</Popover.Trigger>
        <Popover.Portal>
          <Popover.Content style={floating}>
            <Switch.Root checked={isShared} onCheckedChange={setShared}>
              Public
            </Switch.Root>
            <Popover.Close>Done</Popover.Close>
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
      <Tabs.Root defaultValue="notes">
        <Tabs.List>
          <Tabs.Trigger value="notes">Notes</Tabs.Trigger>
          <Tabs.Trigger value="details">Details</Tabs.Trigger>
        </Tabs.List>
        <Tabs.Content value="notes">
          <textarea aria-label="Note" />
        </Tabs.Content>
        <Tabs.Content value="details">
          <Details />
        </Tabs.Content>
      </Tabs.Root>
      <output>{`${name}, by ${order}, ${isShared ? 'public' : 'private'}`}</output>
    </main>
  );
}

mount('Projects', <Project />);
