import { createHash } from 'node:crypto';

/** The page's bundles. */
interface PageAssets {
  readonly script: string;
  readonly style: string;
}

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One file that needs nothing else. With a `trace`, the JSON of each frame, it is a run's report and may connect nowhere. */
export function documentOf({ script, style }: PageAssets, trace?: readonly string[]): string {
  const code = script.replace(/<(\/script|!--)/gi, '\\x3C$1');
  const policy = `default-src 'none'; script-src ${hashOf(code)}; style-src ${hashOf(style)}; img-src data:; base-uri 'none'; form-action 'none'${trace ? '' : "; connect-src 'self'"}`;
  // Without a "<", no name in the trace can end its element.
  const data = trace
    ? `<script type="application/json" id="trace">[${trace.join(',').replaceAll('<', '\\u003c')}]</script>`
    : '';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Parley</title>
<style>${style}</style>
</head>
<body>
<div id="app"></div>
${data}
<script>${code}</script>
</body>
</html>
`;
}
