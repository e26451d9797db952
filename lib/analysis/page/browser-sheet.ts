/**
 * Where a browser's own stylesheet stops inheritance or paints a background. Browsers differ in the values, so
 * `default` stands for whatever this one has.
 */
export const BROWSER_CSS = `
  [dir=ltr i] { direction: ltr }
  [dir=rtl i] { direction: rtl }
  a[href], dialog, [popover], mark, hr { color: default }
  a[href], label { cursor: default }
  dialog, [popover], mark { background-color: default }
  button, input, select, textarea {
    color: default; background-color: default; font: default; letter-spacing: default; word-spacing: default;
    text-transform: default; text-indent: default; text-shadow: default; text-align: default; cursor: default;
  }
  code, kbd, pre, samp { font-family: default }
  pre, textarea { white-space: default }
  address, cite, dfn, em, i, var { font-style: italic }
  h1, h2, h3, h4, h5, h6, th { font-weight: bold }
  b, strong { font-weight: bolder }
  h1 { font-size: 2em }
  h2 { font-size: 1.5em }
  h3 { font-size: 1.17em }
  h5 { font-size: 0.83em }
  h6 { font-size: 0.67em }
  small, sub, sup { font-size: smaller }
  ol, ul, menu { list-style-type: default }
  table { border-collapse: separate; border-spacing: 2px; text-indent: 0 }
  caption { text-align: center }
  thead, tbody, tfoot, tr, td, th { vertical-align: inherit }
  thead, tbody, tfoot, tr { border-color: inherit }
`;
