const SUPPLIERS = ['Harbour Marine', 'Okafor Tools', 'Lindqvist Rope', 'Birch Timber', 'Northgate Paints'];
const MONTHS = ['January', 'February', 'March', 'April', 'May', 'June'];

/** Whether the model's total for that row, counted from 0, differs from the text's. */
export const isWrong = (row) => row % 25 === 7;

/** A CSV with an order a row. With `corrected`, each total is the one in the text. */
export function orderSheet(count, { corrected = false } = {}) {
  const rows = Array.from({ length: count }, (_, row) => {
    const [supplier, month, day] = [SUPPLIERS[row % 5], row % 6, 13 + (row % 15)];
    const total = 300 + ((row * 37) % 600);
    const text = `Order from ${supplier}.\nShipped: ${day} ${MONTHS[month]} 2031\nTotal: $${total}.00`;
    const given = isWrong(row) && !corrected ? total + 9000 : total;
    return `order-${row + 1},"${text}",${supplier},2031-0${month + 1}-${day},${given}`;
  });
  return ['id,text,supplier,shipped,total', ...rows].join('\r\n') + '\r\n';
}
