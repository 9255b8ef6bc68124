/**
 * Lets the app load its own files and nothing else. Inline styles are allowed because the dialog library
 * injects one; a style can fetch nothing from elsewhere under the other directives. WebAssembly is allowed for
 * text recognition and for pdf.js's picture decoders; it lets no string run as script.
 */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "img-src 'self'",
  "font-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
