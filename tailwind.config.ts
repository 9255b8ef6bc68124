import type { Config } from 'tailwindcss';

/** Their light and dark values are in src/ui/theme.css. */
const COLOURS = 'paper panel raised hover line edge ink soft focus doubt danger exact fuzzy'.split(' ');

export default {
  content: ['./index.html', './src/ui/**/*.{ts,tsx}'],
  theme: {
    extend: {
      colors: Object.fromEntries(COLOURS.map((name) => [name, `var(--${name})`])),
      fontFamily: {
        sans: '"Inter Variable", system-ui, -apple-system, "Segoe UI", "Noto Sans", sans-serif',
        glyph: 'var(--glyph-font)',
        reading: '"Source Serif 4 Variable", Charter, Cambria, "Noto Serif", Georgia, serif',
      },
      fontSize: { ui: ['0.8125rem', '1.25rem'] },
      screens: { wide: '77rem' },
    },
  },
} satisfies Config;
