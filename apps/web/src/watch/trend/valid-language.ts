// uPlot formats with the browser's language as soon as it is loaded, and throws if that is no valid
// tag. Chromium on a system without a locale gives `en-US@posix`.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en' });
}
