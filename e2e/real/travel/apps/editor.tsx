import { EditorContent, useEditor, useEditorState } from '@tiptap/react';
import StarterKit from '@tiptap/starter-kit';
import { useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createGlobalStyle, styled, StyleSheetManager, ThemeProvider } from 'styled-components';

const LIGHT = { paper: '#fff', ink: '#222', accent: '#0a66c2' };
const DARK = { paper: '#16181d', ink: '#e6e6e6', accent: '#f0a020' };
const NOTES = ['Minutes', 'Ideas'].map(
  (title) =>
    `<h2>${title}</h2>${Array.from({ length: 30 }, (_, i) => `<p>${title}, point ${i + 1}, in a few more words.</p>`).join('')}`,
);

const Page = createGlobalStyle`
  body { margin: 64px 24px; font: 18px sans-serif; background: ${(p) => p.theme.paper}; color: ${(p) => p.theme.ink}; }
`;
const Tool = styled.button`
  margin-right: 8px;
  padding: 8px 14px;
  border: 2px solid ${(p) => p.theme.accent};
  background: ${(p) => (p.$isOn ? p.theme.accent : 'transparent')};
  color: inherit;
  transition: background 0.1s;
  &:hover {
    box-shadow: 0 0 0 4px ${(p) => p.theme.accent};
  }
`;
const Sheet = styled.div`
  height: 380px;
  margin-top: 16px;
  overflow: auto;
  border: 2px solid gray;
  &:focus-within {
    border-color: ${(p) => p.theme.accent};
  }
  .tiptap {
    padding: 0 16px;
    outline: none;
  }
`;
const Ask = styled.dialog`
  background: ${(p) => p.theme.paper};
  color: inherit;
  &::backdrop {
    background: #0008;
  }
`;

function Note({ content }) {
  const editor = useEditor({ extensions: [StarterKit], content });
  const marks = useEditorState({
    editor,
    selector: () => ({ bold: editor.isActive('bold'), list: editor.isActive('bulletList') }),
  });
  return (
    <>
      <Tool $isOn={marks.bold} onClick={() => editor.chain().focus().toggleBold().run()}>
        Bold
      </Tool>
      <Tool $isOn={marks.list} onClick={() => editor.chain().focus().toggleBulletList().run()}>
        List
      </Tool>
      <Sheet>
        <EditorContent editor={editor} />
      </Sheet>
    </>
  );
}

function Notebook() {
  const [theme, setTheme] = useState(LIGHT);
  const [note, setNote] = useState(0);
  const dialog = useRef(null);
  return (
    <ThemeProvider theme={theme}>
      <Page />
      <Tool onClick={() => setTheme(theme === LIGHT ? DARK : LIGHT)}>Theme</Tool>
      <Tool onClick={() => setNote(1 - note)}>Other note</Tool>
      <Tool onClick={() => dialog.current.showModal()}>Share</Tool>
      <Note key={note} content={NOTES[note]} />
      <Ask ref={dialog}>
        <form method="dialog">
          <input aria-label="Address" /> <Tool>Send</Tool>
        </form>
      </Ask>
    </ThemeProvider>
  );
}

// At /rules it writes through `insertRule`, as its production build does; elsewhere as text.
createRoot(document.getElementById('root')).render(
  <StyleSheetManager disableCSSOMInjection={location.pathname !== '/rules'}>
    <Notebook />
  </StyleSheetManager>,
);
