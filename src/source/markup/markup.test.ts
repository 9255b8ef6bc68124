import { describe, expect, test } from 'vitest';
import { rawOfSeen, seen } from '../testing/seen.ts';

describe('what a reader sees', () => {
  test.each([
    ['inline tags', '<p>As<b>pi</b>rin, H<sub>2</sub>O</p>', 'Aspirin, H2O'],
    ['blocks', '<h1>Dose</h1><p>One<br>Two</p><ul><li>a<li>b</ul>', 'Dose\nOne\nTwo\na\nb'],
    ['wrapped source', '<p>\r\n  one\r\n  two <i> three </i>\r\n</p>', 'one two three'],
    ['preformatted text', '<pre>a\n  b</pre><p>c</p>', 'a\n  b\nc'],
    ['a table', '<table><tr><td>1</td><td><p>2</p></td></tr><tr><td>3<td>4</table><p>5</p>', '1\t2\n3\t4\n5'],
    ['entities', '<p>caf&eacute; &#x1F600; &#8805; &amp;lt; &nosuch;</p>', 'café 😀 ≥ &lt; &nosuch;'],
    ['entities without tags', 'Smith &amp; Sons', 'Smith & Sons'],
    ['a script and a style', '<style>p{}</style><p>a<script>if (x<y) z("</p>")</SCRIPT>b</p>', 'ab'],
    ['comments', '<p>a<!-- <p>b</p> -->c<?page 2?></p>', 'ac'],
    ['CDATA', '<a><![CDATA[x <b> &amp; y]]></a>', 'x <b> &amp; y'],
    ['a bracket in an attribute', `<p title="a > b" data-x='<'>c</p>`, 'c'],
    ['comparisons amid markup', '<p>p < 0.05, n<3, a <b and c> d</p>', 'p < 0.05, n<3, a <b and c> d'],
    ['prose with a few tags', 'One <i>line</i>.\nAnother.', 'One line.\nAnother.'],
    ['a fragment', 'end.</p><p>Next <a href="x', 'end.\nNext <a href="x'],
    ['fields of a record', '<r><n>Ann</n><n>Lee</n></r><r><n>Bo</n></r>', 'Ann Lee\nBo'],
    ['unknown inline tags', '<s><PER>Ann</PER>’s <LOC>Oslo</LOC></s>', 'Ann’s Oslo'],
    ['a script that is text', '<?xml version="1.0"?><film><script>Enter Ann</script></film>', 'Enter Ann'],
  ])('%s', async (_, markup, text) => {
    expect(await seen(markup)).toEqual([text]);
  });

  test('a JATS paper', async () => {
    const paper = `<?xml version="1.0"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS//EN" "JATS.dtd" [
  <!-- the author's ]> note -->
  <!ENTITY drug "ibu&#112;rofen">
  <!ENTITY dose '200 mg of &drug;'>
]>
<article><front><article-title>Pain</article-title><name><surname>Lee</surname><given-names>A</given-names></name></front>
<sec><title>Methods</title><p>We gave &dose; <italic>daily</italic> at <inline-formula><tex-math>\\documentclass{minimal} $x=1$</tex-math><mml:math><mml:mi>x</mml:mi><mml:mo>=</mml:mo><mml:mn>1</mml:mn></mml:math></inline-formula>.</p>
<table-wrap><label>Table 1</label><table><tr><th>Arm</th><th>n</th></tr><tr><td>A</td><td>12</td></tr></table></table-wrap></sec></article>`;
    expect(await seen(paper)).toEqual([
      'Pain Lee A\nMethods\nWe gave 200 mg of ibuprofen daily at x=1.\nTable 1\nArm\tn\nA\t12',
    ]);
  });
});

test('offsets take in the tags inside a quote, and none around it', async () => {
  const page = '<p>😀 Take <b>two</b> caf&eacute;s</p><p>daily</p>';
  expect(await rawOfSeen(page, 'two')).toBe('two');
  expect(await rawOfSeen(page, 'two café')).toBe('two</b> caf&eacute;');
  expect(await rawOfSeen(page, 'daily')).toBe('daily');
});

describe('declared entities', () => {
  const declaring = (declarations, body) => `<!DOCTYPE a [${declarations}]><a>${body}</a>`;

  test('one that names a file, or itself, stays as written', async () => {
    const text = declaring('<!ENTITY f SYSTEM "notes.txt"><!ENTITY a "x&b;"><!ENTITY b "&a;">', '&f; &a;');
    expect(await seen(text)).toEqual(['&f; &a;']);
  });

  test('nesting cannot multiply one past its bound', async () => {
    const levels = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    const text = declaring(`<!ENTITY e0 "ha">${levels.join('')}`, '&e1; &e30;');
    expect(await seen(text)).toEqual([`${'ha'.repeat(10)} &e30;`]);
  });

  test('nor can repeating it', async () => {
    const [view] = await seen(declaring(`<!ENTITY e "${'x'.repeat(2000)}">`, '&e;'.repeat(10_000)));
    expect(view.length).toBeLessThan(1_100_000);
  });
});
