/** The page that the drawer frames, in which an expression is typed. It posts a `FieldMessage` to the panel. */
export function fieldPage(expression: string): string {
  return `<!doctype html>
<html lang="en" data-strata-ui>
<meta charset="utf-8">
<title>Expression to log</title>
<style>
  :root { color-scheme: light dark; }
  body { margin: 0; }
  input {
    box-sizing: border-box; display: block; width: 100%; height: 100vh; padding: 0 4px; outline: 0; border-radius: 4px;
    border: 1px solid light-dark(#0b57d0, #a8c7fa); background: light-dark(#fff, #242528); color: light-dark(#1f1f1f, #e3e3e3);
    font: 11px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  }
</style>
<input aria-label="Expression to log" placeholder="An expression, then Enter" spellcheck="false" autocomplete="off">
<script>
  const input = document.querySelector('input');
  input.value = ${JSON.stringify(expression).replaceAll('<', '\\u003c')};
  input.focus();
  addEventListener('focus', () => input.focus());
  input.onkeydown = async ({ key, isComposing }) => {
    if (key === 'Escape') parent.postMessage({}, '*');
    if (key !== 'Enter' || isComposing) return;
    const expression = input.value.trim();
    await fetch(location.pathname, { method: 'POST', body: expression });
    parent.postMessage({ expression }, '*');
  };
</script>`;
}
