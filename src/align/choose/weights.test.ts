/** Each test has two candidates, and one weight that decides between them. */
import { describe, expect, test } from 'vitest';
import { alignDocument } from '../../library/align-document.ts';

/** The source has the winner in ⟦ ⟧. It is the place of the quote at `index`. */
function expectWinner(marked, quotes, index = 0) {
  const result = alignDocument(marked.replace(/[⟦⟧]/g, ''), quotes)[index];
  expect([result.start, result.end]).toEqual([marked.indexOf('⟦'), marked.indexOf('⟧') - 1]);
  return result;
}
const FILLER = 'Nothing more happened that day, and the crew went on with its work. ';
const of = (extractionClass, extractionText) => ({ extractionClass, extractionText });

describe('the closer spelling wins over an earlier place with', () => {
  test.each([
    ['other case', 'Turkey', 'We ate turkey in ⟦Turkey⟧ then'],
    ['other accents', 'resume', 'Send a résumé and ⟦resume⟧ work'],
    ['other punctuation', 'red wine', 'The red (wine) and ⟦red wine⟧ too'],
    ['a hyphen beside it', 'steam', 'A steam-driven ⟦steam⟧ pump'],
    ['a unit joined to it', '40', 'Take 40mg in ⟦40⟧ days'],
    ['more of its script around it', '港口', '到达港口检查，⟦港口⟧，很忙'],
    ['the words regrouped', 'ice cream', 'An icecream or ⟦ice cream⟧ now'],
    ['a Japanese word around it', '京都', '東京都の次に⟦京都⟧観光をした'],
    ['a longer word around it', 'harbour', 'The harbourmaster left ⟦harbour⟧ late'],
  ])('%s', (_, quote, marked) => expectWinner(marked, [quote]));

  test('a run of katakana around it, even over kanji around it', () => {
    expectWinner('大型コンテナクレーンと⟦クレーン⟧を見た', ['クレーン']);
  });
});

test('a place that means the same wins over many that do not, and is sure', () => {
  const marked = 'Sugar-free gum, sugar-free tea, sugar-free jam and some ⟦sugar⟧.';
  expect(expectWinner(marked, ['sugar']).reasons).toEqual([]);
});

test('a shorter omission wins over a longer one', () => {
  expectWinner(`The mast ${FILLER.repeat(4)}stood. ⟦The mast of oak stood⟧.`, ['The mast ... stood']);
});

test('the first mention wins where the neighbours lean slightly the other way', () => {
  expectWinner('Far off, the ⟦gull⟧, a gull, and one tern flew by the cliff all day long', ['gull', 'tern']);
});

test('a list that changes case as a habit follows its order, not the case', () => {
  const marked =
    'The Mate came. The Cook ate. The Pilot saw ⟦Dover⟧ at dawn. The Purser slept. Then dover sole.';
  expectWinner(marked, ['mate', 'cook', 'pilot', 'dover', 'purser'], 3);
  const { reasons } = expectWinner(
    'The Mate, Cook and Pilot saw ⟦Dover⟧ sole, dover sole',
    ['mate', 'cook', 'pilot', 'dover'],
    3,
  );
  expect(reasons).toEqual(['ambiguous']);
});

describe('offsets that miss', () => {
  test('still point to the nearer place', () => {
    const marked = `A rope. ${FILLER}A ⟦rope⟧. ${FILLER}`;
    expectWinner(marked, [{ extractionText: 'rope', start: 75, end: 79 }]);
  });

  test('give way to a list in order when they are wild', () => {
    const marked = `Ann, Ben, Cal, ⟦rope⟧, Dan, Eve, Fay. ${FILLER.repeat(40)}A rope.`;
    const near = (extractionText, start) => ({ extractionText, start, end: start + 3 });
    const quotes = [
      near('Ann', 2),
      near('Ben', 7),
      near('Cal', 12),
      near('rope', 2756),
      near('Dan', 23),
      'Eve',
      'Fay',
    ];
    expectWinner(marked, quotes, 3);
  });
});

describe('the other quotes', () => {
  test('take a place out of the running', () => {
    const quotes = [
      of('ship', 'Dove'),
      of('x', 'gale'),
      { ...of('bird', 'Dove'), occurrenceIndex: 0 },
      of('x', 'First'),
    ];
    expect(expectWinner('First a Dove, then a gale, then the ⟦Dove⟧', quotes).reasons).toEqual([]);
  });

  test('keep a name out of a longer name', () => {
    const { reasons } = expectWinner(
      'Dover Castle stands high. In ⟦Dover⟧ it rained.',
      ['Dover Castle', 'Dover'],
      1,
    );
    expect(reasons).toEqual([]);
  });

  test('do not keep it out of a sentence', () => {
    const sentence = 'We sailed to Dover on the morning tide with forty crates of tea on board.';
    expectWinner(`${sentence.replace('Dover', '⟦Dover⟧')} ${FILLER}Then dover sole.`, [sentence, 'Dover'], 1);
  });

  test('nor out of a longer name, in a list that nests as a habit', () => {
    const marked = `Hull Docks, Leith Walk, Cork Road, ⟦Dover⟧ Castle, Bath Abbey, York Minster. ${FILLER}Then dover sole.`;
    const quotes =
      'York,Cork Road,Hull,Dover Castle,Bath,Leith Walk,York Minster,Dover,Hull Docks,Cork,Bath Abbey,Leith';
    expectWinner(marked, quotes.split(','), 7);
  });
});

describe('the next quote', () => {
  test('is not on the same span', () => {
    const marked = `Ann and Ben met Jordan. ${FILLER}They crossed the ⟦Jordan⟧ at noon with Cal`;
    const quotes = ['Ann', 'Ben', of('person', 'Jordan'), of('river', 'Jordan'), 'noon', 'Cal'];
    expect(expectWinner(marked, quotes, 3).reasons).toEqual([]);
  });

  test('may also be the longer name around the last, which leaves a doubt', () => {
    const marked = `Ann, Ben and Cal saw Fort Ross with Dan. ${FILLER}At ⟦Fort Ross⟧, so it is said, was Dan too. ${FILLER} Eve`;
    const quotes = [
      'Ann',
      'Ben',
      'Cal',
      { extractionText: 'Ross', occurrenceIndex: 0 },
      'Fort Ross',
      'Dan',
      'Eve',
    ];
    expect(expectWinner(marked, quotes, 4).reasons).toEqual(['ambiguous']);
  });

  test('is likelier to follow at once, as an abbreviation does', () => {
    const marked = `${FILLER.repeat(3)}A bill of lading (⟦BL⟧) came, and that BL was signed. ${FILLER.repeat(3)}`;
    const [first, second] = expectWinner(marked, ['bill of lading', 'BL'], 1).candidates;
    expect(first.confidence).toBeGreaterThan(2 * second.confidence);
  });

  test('lies a long step ahead rather than a short one back', () => {
    const piers = Array.from({ length: 30 }, (_, index) => `pier ${index + 10}`);
    const [early, late] = [piers.slice(0, 15), piers.slice(15)];
    const marked = `A buoy. ${early.join(', ')}. ${FILLER.repeat(20)}A ⟦buoy⟧. ${FILLER.repeat(20)}${late.join(', ')}`;
    expectWinner(marked, [...early, 'buoy', ...late], 15);
  });
});

test('a repeat is a duplicate rather than taking a far less likely place', () => {
  const results = alignDocument('A Rosé/wine-red sign, rose wine.', ['rose wine', 'rose wine']);
  expect(results.map(({ start }) => start)).toEqual([22, 22]);
});

test('a second quote takes the doubted place rather than the first one’s', () => {
  const results = alignDocument('Salt-free bread, with salt.', ['salt', 'salt']);
  expect(results.map(({ start }) => start).sort((a, b) => a - b)).toEqual([0, 22]);
});

test('in a list that goes chunk by chunk, a repeat keeps to its chunk beside a stray', () => {
  const chunks = Array.from({ length: 40 }, (_, chunk) =>
    [3, 1, 0, 2].map((item) => `crate ${100 + 4 * chunk + item}`),
  );
  const marked = chunks
    .map(
      (names, chunk) =>
        `${names.toSorted().join(', ')} and ${chunk === 8 ? '⟦tar⟧' : chunk === 1 ? 'tar' : 'oil'}. ${FILLER.repeat(8)}`,
    )
    .join('');
  const quotes = chunks.flatMap((names, chunk) =>
    chunk === 8 ? [names[0], names[1], 'crate 103', 'tar', 'crate 250', names[2], names[3]] : names,
  );
  expectWinner(marked, quotes, quotes.indexOf('tar'));
});

describe('an attribute', () => {
  const item = (extractionText, attributes) => ({ extractionText, attributes });

  test('chooses the repeat in its sentence, over a nearer one in another', () => {
    expectWinner('Ann took iron. Ben, after a long wait, took ⟦iron⟧.', [item('iron', { patient: 'Ben' })]);
  });

  test('chooses the nearer repeat within a sentence', () => {
    expectWinner('She took iron 5 mg in the morning and at night ⟦iron⟧ 20 mg', [
      item('iron', { dose: '20 mg' }),
    ]);
  });

  test('chooses the repeat in its clause, over a nearer one in another', () => {
    expectWinner('Ann took iron and Ben also took ⟦iron⟧.', [item('iron', { patient: 'Ben' })]);
  });

  test('keeps twins from being dealt out in reading order', () => {
    const quotes = [item('iron', { patient: 'Ben' }), item('iron', { patient: 'Ann' })];
    expectWinner('Ann took iron long long before Ben took ⟦iron⟧.', quotes);
    const others = Array(3).fill('iron');
    expectWinner(`iron, iron. ${FILLER} ⟦iron⟧ for Ben: iron`, [quotes[0], ...others]);
  });

  test('says nothing if its key’s values seldom stand by their quotes', () => {
    const quotes = [
      item('salt', { mood: 'glad' }),
      item('zinc', { mood: 'angry' }),
      item('iron', { mood: 'calm' }),
    ];
    expectWinner('Take ⟦iron⟧, zinc and salt. Stay calm on iron.', quotes, 2);
  });
});
