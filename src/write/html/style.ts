/** As many underlines as fit between two lines. Spans that find none free share the last. */
export const LANES = 4;
/** Pointing at a note lights its span through one of so many classes, used in turn. A passage seldom has more. */
export const LINKS = 40;

const repeated = (count: number, rule: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => rule(index)).join('\n');

const LIGHT = `--paper:#fff; --panel:#f7f7f6; --line:#e7e7e4; --ink:#1d1d20; --soft:#606068; --edge:#d2d2ce; --sound:#55555c;
  --exact:#0f6f54; --fuzzy:#8f5200; --partial:#7637c8; --none:#b4232f; --manual:#1a5ac4`;
const DARK = `--paper:#161618; --panel:#1e1e21; --line:#2f2f35; --ink:#ececee; --soft:#a4a4ad; --edge:#43434a; --sound:#c9c9cf;
  --exact:#5fcfa8; --fuzzy:#f3bc55; --partial:#c7a4ff; --none:#ff969b; --manual:#86b6ff`;

const PAGE = `
:root { color-scheme:light dark; ${LIGHT} }
@media screen and (prefers-color-scheme:dark) { :root { ${DARK} } }
.exact { --hue:var(--exact); --glow:#21b387; --stroke:solid }
.fuzzy { --hue:var(--fuzzy); --glow:#f5ac16; --stroke:dashed }
.partial { --hue:var(--partial); --glow:#a873f7; --stroke:dotted }
.none { --hue:var(--none); --glow:#f0505c; --stroke:none }
.manual { --hue:var(--manual); --glow:#4b92fb; --stroke:double }
* { box-sizing:border-box; margin:0; padding:0; print-color-adjust:exact }
body { max-width:76rem; margin:auto; padding:3rem 2rem 6rem; background:var(--paper); color:var(--ink);
  font:0.875rem/1.5 system-ui,sans-serif; font-variant-numeric:tabular-nums; overflow-wrap:anywhere }
a { color:inherit; text-decoration:none }
a:hover { text-decoration:underline; text-underline-offset:3px }
b, h1, h2, h3 { font-weight:600 }
h1 { font-size:1.5rem; letter-spacing:-0.015em }
header p, footer, .aside, .axis, td, h2 span { color:var(--soft); font-weight:400 }
footer { margin-top:4rem; font-size:0.75rem }
u { text-decoration:none; border-bottom:2px var(--stroke) var(--glow) }
u.manual, .manual > .tag u { border-bottom-width:3px }
.tag { color:var(--hue); font-weight:600; white-space:nowrap }`;

const REPORT = `
.borneOut { --glow:var(--sound) }
.inDoubt { --glow:#f5ac16 }
.wrong { --glow:#f0505c }
.missing { --glow:#a873f7 }
.unchecked { --glow:var(--edge) }
.verdict { max-width:52rem; margin-top:2.5rem; font-size:1.75rem; line-height:1.25; text-wrap:balance; letter-spacing:-0.02em }
.state { margin:0.5rem 0 1rem; color:var(--soft) }
.bar { display:flex; gap:2px; height:0.75rem }
.bar i { min-width:3px; border-radius:2px; background:var(--glow) }
.standings { display:grid; grid-template-columns:repeat(auto-fit,minmax(9rem,1fr)); gap:1rem; margin-top:1rem }
.standings span::before { content:''; display:inline-block; width:0.5rem; height:0.5rem; margin-right:0.4rem; border-radius:2px; background:var(--glow) }
.standings b { display:block; font-size:1.5rem; letter-spacing:-0.02em }
.lead { margin-top:0.25rem; color:var(--soft); font-size:0.75rem }
.aside { margin-top:0.75rem; font-size:0.75rem }
.scores { margin-top:2rem }
.scores section { overflow-x:auto }
@media screen { .scores section { max-height:28rem } }
.scores td .bar { width:clamp(3rem,16vw,12rem) }
.scores th[scope=row] { min-width:8rem }
.scores th[scope=col] { width:auto; max-width:none; padding-left:1.5rem; color:var(--soft); text-align:right }
.cards { columns:26rem 2; gap:1rem }
.cards th { min-width:7rem; white-space:normal }
.cards td:nth-child(2) bdi, .cards td b { display:block; max-width:14rem; overflow:hidden; text-overflow:ellipsis }
.cards td:empty { padding:0 }
#report section { margin-bottom:1rem; padding:1rem 1.25rem; border:1px solid var(--line); border-radius:0.75rem; break-inside:avoid }
#report section h2 { margin-bottom:0.5rem; font-size:inherit }
table { width:100%; border-collapse:collapse }
th, td { padding:0.3rem 0; border-top:1px solid var(--line); white-space:nowrap }
th { width:100%; max-width:0; overflow:hidden; text-overflow:ellipsis; text-align:left; font-weight:400 }
td { padding-left:1rem; text-align:right }
td b { color:var(--ink) }
td .bar { width:clamp(3rem,8vw,6rem); height:0.4rem; gap:1px }
.chart { display:flex; gap:2px; height:4.5rem; border-bottom:1px solid var(--line) }
.chart span, .chart a { display:flex; flex:1; height:100%; align-items:flex-end }
.chart i { flex:1; border-radius:2px 2px 0 0; background:#f0505c; opacity:0.75 }
.chart a:hover i { opacity:1 }
.axis { display:flex; justify-content:space-between; margin-bottom:0.5rem; font-size:0.75rem }`;

const SOURCE = `
#sources { margin-top:3rem }
.banner { display:none; position:sticky; top:0; z-index:1; gap:1.25rem; padding:0.6rem 1rem; white-space:nowrap;
  border-radius:0 0 0.5rem 0.5rem; background:var(--ink); color:var(--paper) }
.banner:target { display:flex }
.banner b { overflow:hidden; text-overflow:ellipsis }
.banner span { margin-right:auto }
.banner a { text-decoration:underline }
.banner:target ~ * { min-height:100vh }
.banner:target ~ * .passage { padding:0.5rem 0; border-bottom:1px solid var(--line) }
article h2 { margin:2rem 0 1rem; padding-bottom:0.5rem; border-bottom:1px solid var(--line); font-size:1rem }
article h2 span { margin-left:0.5rem; font-size:0.875rem }
.passage { display:grid; grid-template-columns:minmax(0,1fr) minmax(0,25rem); gap:0 2rem;
  content-visibility:auto; contain-intrinsic-block-size:auto 8rem }
.text { position:sticky; top:3rem; align-self:start; font:1.0625rem/2.05 Charter,'Iowan Old Style','Sitka Text',Georgia,serif; font-variant-numeric:normal }
.text div { position:relative; padding-left:3.5rem }
.text div::before { content:attr(data-line); position:absolute; left:0; top:0; width:2.5rem; text-align:right; white-space:nowrap;
  color:var(--soft); font:0.6875rem/2.3rem system-ui,sans-serif }
.text p { min-height:0.9rem; white-space:pre-wrap; tab-size:4 }
.text div:has(> p:empty)::before { content:none }
.new-page { border-top:1px dashed var(--soft) }
mark { color:inherit; background:color-mix(in srgb,var(--glow) 9%,transparent) }
mark.open { background:color-mix(in srgb,var(--glow) 24%,transparent) }
.text a { color:var(--hue); unicode-bidi:isolate }
.text a::after { content:'\\2060' attr(data-tag); padding:0 0.15em; vertical-align:0.6em; font:600 0.625rem/1 system-ui,sans-serif }
${repeated(LANES, (lane) => `.lane${lane} { padding-bottom:${lane * 3.5}px }`)}
ul { list-style:none; padding:0.25rem 0 0.5rem; font-size:0.8125rem; line-height:1.4 }
li { display:flex; gap:0.5rem; padding:0.25rem 0.5rem; border-radius:0.375rem; scroll-margin:40vh; break-inside:avoid }
li .tag { min-width:2.9rem; font-size:0.75rem; line-height:1.55 }
li div { flex:1; min-width:0 }
li p, .place, small, q.same { color:var(--soft) }
li p, small { font-size:0.75rem }
q.same { display:inline-block; max-width:100%; overflow:hidden; text-overflow:ellipsis; white-space:nowrap; vertical-align:bottom }
q.same::before, q.same::after { content:none }
.place { float:right; margin-left:0.5rem; font-size:0.6875rem; line-height:1.7 }
em { padding:0 0.35rem; border-radius:0.25rem; font-size:0.75rem; font-style:normal; white-space:nowrap;
  box-shadow:inset 0 0 0 1px color-mix(in srgb,var(--ink) 30%,transparent) }
li:target, li:hover { background:var(--panel); box-shadow:inset 0 0 0 1px var(--glow) }
${repeated(LINKS, (link) => `.passage:has(.n${link}:hover) .s${link} { background:color-mix(in srgb,var(--glow) 40%,transparent) }`)}
.text .omitted { box-shadow:inset 3px 0 #a873f7; background:color-mix(in srgb,#a873f7 9%,transparent) }
.changes li { display:block }
.changes code { color:var(--soft) }
.unplaced h3 { margin:2rem 0 0.5rem; font-size:inherit }
.unplaced ul { columns:24rem }
.changes ul { columns:auto }
@media (max-width:52rem) {
  body { padding:1.5rem 1rem }
  .passage { grid-template-columns:minmax(0,1fr) }
  .text { position:static }
  .passage ul { margin-left:3rem }
}
@media print { body { padding:0 } .text { position:static } .passage { content-visibility:visible } }`;

export const STYLE = `${PAGE}${REPORT}${SOURCE}\n`;
