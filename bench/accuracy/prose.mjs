// Seeded documents in three scripts, whose mentions and sentences have known places.
import { randomOf } from './random.mjs';

const LANGUAGES = [
  {
    space: ' ',
    stop: '.',
    words:
      'the the the a of of and and in to was with crew harbour cargo morning inspected delayed signed repaired northern engine weather report loaded timber barge captain during before after ledger storm crane arrived quietly warehouse customs'.split(
        ' ',
      ),
    entities: {
      person: ['Marta Okafor', 'Ilse Brandt', 'Teodoro Quispe', 'Hannelore Whitfield'],
      vessel: ['Kestrel', 'Morning Tide', 'Albatross', 'Fair Isolde'],
      place: ['Rotterdam', 'Valparaíso', 'Saint Malo', 'Gothenburg'],
    },
  },
  {
    space: ' ',
    stop: '.',
    words:
      'и и в в на с по команда гавань груз утром проверил задержан подписал северный двигатель погода отчёт погрузили баржа капитан после шторм кран прибыл склад таможня'.split(
        ' ',
      ),
    entities: {
      person: ['Анна Соколова', 'Пётр Лебедев', 'Григорий Чернов', 'Людмила Зайцева'],
      vessel: ['Буревестник', 'Полярная Звезда', 'Альбатрос', 'Надежда'],
      place: ['Мурманск', 'Архангельск', 'Владивосток', 'Калининград'],
    },
  },
  {
    space: '',
    stop: '。',
    words:
      '的 的 在 和 了 船员 港口 货物 早晨 检查 延误 签署 修理 北方 引擎 天气 报告 装载 木材 驳船 之前 之后 风暴 起重机 抵达 仓库 关税'.split(
        ' ',
      ),
    entities: {
      person: ['欧阳明华', '司马建国', '诸葛丽娟', '上官志强'],
      vessel: ['远望一号', '雪龙科考轮', '蓝鲸快艇', '东风破冰舰'],
      place: ['宁波舟山', '青岛前湾', '厦门海沧', '深圳盐田'],
    },
  },
];
const SENTENCES = 16;

export function makeCorpus(count, seed) {
  const random = randomOf(seed);
  return Array.from({ length: count }, (_, index) =>
    makeDocument(LANGUAGES[index % LANGUAGES.length], random),
  );
}

function makeDocument({ space, stop, words, entities }, { below, pick, next }) {
  let text = '';
  const mentions = [];
  const sentences = [];
  for (let count = 0; count < SENTENCES; count++) {
    const start = text.length;
    const tokens = [];
    for (let left = 12 + below(8); left > 0; left--) {
      const label = tokens.length > 0 && next() < 0.08 ? pick(Object.keys(entities)) : null;
      const token = pick(label ? entities[label] : words);
      tokens.push(tokens.length === 0 ? token[0].toUpperCase() + token.slice(1) : token);
      if (label)
        mentions.push({
          extractionText: token,
          extractionClass: label,
          gold: [text.length, text.length + token.length],
        });
      text += tokens.at(-1) + (left > 1 ? space : stop);
    }
    sentences.push({ extractionText: text.slice(start), gold: [start, text.length], tokens });
    text += count % 4 === 3 ? '\r\n' : space;
  }
  return { text, mentions, sentences, space, stop };
}
