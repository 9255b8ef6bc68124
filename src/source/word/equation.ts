/** Word's equations on one line, in the usual way of typing them, so that one half never reads as 12. */
import { raised } from '../markup/superscript.ts';
import { childAt, childrenNamed, type XmlElement } from '../xml.ts';
import { isOn, valueAt } from './styles.ts';

export function equationText(element: XmlElement | undefined): string {
  if (!element) return '';
  const { name, children } = element;
  const part = (child: string) => equationText(childAt(element, child));
  const sign = (setting: string, usual: string) => valueAt(element, `${name}Pr`, setting) ?? usual;
  const each = (child: string, separator: string) =>
    childrenNamed(element, child).map(equationText).join(separator);
  const scripts = () => marked('_', part('sub')) + power(part('sup'));
  switch (name) {
    case 't':
      return element.text;
    case 'del':
      return '';
    case 'f':
      return ` ${grouped(part('num'))}/${grouped(part('den'))} `;
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return part('e') + scripts();
    case 'sPre':
      return scripts() + part('e');
    case 'limLow':
    case 'limUpp':
      return `${part('e')}${marked(name === 'limLow' ? '_' : '^', part('lim'))} `;
    case 'rad':
      return `${power(part('deg'))}√${grouped(part('e'))}`;
    case 'nary':
      return `${sign('chr', '∫')}${scripts()} ${part('e')}`;
    case 'func':
      return `${part('fName')} ${part('e')}`;
    case 'd':
      return sign('begChr', '(') + each('e', sign('sepChr', '|')) + sign('endChr', ')');
    case 'm':
      return each('mr', '; ');
    case 'mr':
    case 'eqArr':
      return each('e', name === 'mr' ? ', ' : '; ');
    default:
      if (childrenNamed(element, 'rPr').some((format) => isOn(childAt(format, 'vanish')))) return '';
      return children
        .map(equationText)
        .join('')
        .replace(/ {2,}/g, ' ')
        .replace(name === 'r' ? /^$/ : /^ | $/g, '');
  }
}

function grouped(text: string): string {
  return /^(?:[\d.,]+|\p{L}|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}

function marked(sign: string, text: string): string {
  return text && sign + grouped(text);
}

function power(text: string): string {
  return /^[-−+]?\d+$/.test(text) ? raised(text) : marked('^', text);
}
