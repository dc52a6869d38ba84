import { EditorContent, useEditor } from '@tiptap/react';
import StarterKit from '@tiptap/starter-kit';
import { createRoot } from 'react-dom/client';

function Note() {
  const editor = useEditor({ extensions: [StarterKit], content: '<p>First words</p><p>More words</p>' });
  return (
    <main style={{ marginTop: 80 }}>
      <style>{new URLSearchParams(location.search).get('css')}</style>
      <button onClick={() => editor.chain().focus().toggleBold().run()}>Bold</button>
      <EditorContent editor={editor} />
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Note />);
