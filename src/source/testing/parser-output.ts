/**
 * One invoice as each document parser gives it. Page 1 has a name and a table. Page 2 has "Total 1250", from 0.1 to
 * 0.3 of its width and from 0.2 to 0.22 of its height.
 */
const CELLS = ['Item', 'Qty', 'Rope', '14'].map((text, at) => ({ text, row: at >> 1, column: at % 2 }));
const HTML = '<table><tr><th>Item</th><th>Qty</th></tr><tr><td>Rope</td><td>14</td></tr></table>';
const MARKDOWN = '| Item | Qty |\n|---|---|\n| Rope | 14 |';
const SIZE = { width: 1000, height: 1000 };
const CORNERS = [
  [100, 200],
  [300, 200],
  [300, 220],
  [100, 220],
];

const children = (...Ids) => ({ Relationships: [{ Type: 'CHILD', Ids }] });
const CONTENT = `# Müller GmbH\n${HTML}\n<!-- PageBreak -->\nTotal 1250`;
const span = (text) => ({ offset: CONTENT.indexOf(text), length: text.length });
const word = (content, polygon?) => ({ content, span: span(content), confidence: 0.99, polygon });

export const SAMPLES = {
  Docling: {
    schema_name: 'DoclingDocument',
    body: { children: ['#/texts/0', '#/tables/0', '#/texts/1'].map(($ref) => ({ $ref })) },
    texts: [
      { label: 'title', text: 'Müller GmbH', prov: [{ page_no: 1 }] },
      {
        label: 'text',
        text: 'Total 1250',
        prov: [{ page_no: 2, bbox: { l: 100, t: 800, r: 300, b: 780, coord_origin: 'BOTTOMLEFT' } }],
      },
    ],
    tables: [
      {
        prov: [{ page_no: 1 }],
        data: {
          table_cells: CELLS.map(({ text, row, column }) => ({
            text,
            bbox: null,
            start_row_offset_idx: row,
            start_col_offset_idx: column,
            column_header: row === 0,
          })),
        },
      },
    ],
    pages: { 1: { page_no: 1, size: SIZE }, 2: { page_no: 2, size: SIZE } },
  },
  Textract: {
    DocumentMetadata: { Pages: 2 },
    Blocks: [
      { BlockType: 'PAGE' },
      { BlockType: 'LINE', Text: 'Müller GmbH' },
      ...CELLS.flatMap(({ text, row, column }) => [
        { BlockType: 'LINE', Text: text, ...children(text) },
        { BlockType: 'WORD', Id: text, Text: text, Confidence: 99 },
        {
          BlockType: 'CELL',
          Id: `cell ${text}`,
          RowIndex: row + 1,
          ColumnIndex: column + 1,
          EntityTypes: row ? [] : ['COLUMN_HEADER'],
          ...children(text),
        },
      ]),
      { BlockType: 'TABLE', ...children(...CELLS.map(({ text }) => `cell ${text}`)) },
      { BlockType: 'PAGE' },
      {
        BlockType: 'LINE',
        Text: 'Total 1250',
        Geometry: { BoundingBox: { Left: 0.1, Top: 0.2, Width: 0.2, Height: 0.02 } },
      },
    ],
  },
  'Azure Document Intelligence': {
    analyzeResult: {
      modelId: 'prebuilt-layout',
      contentFormat: 'markdown',
      content: CONTENT,
      pages: [
        {
          pageNumber: 1,
          ...SIZE,
          words: ['Müller', 'GmbH', ...CELLS.map(({ text }) => text)].map((text) => word(text)),
        },
        {
          pageNumber: 2,
          ...SIZE,
          words: [word('Total', [100, 200, 190, 220]), word('1250', [210, 200, 300, 220])],
          lines: [{ content: 'Total 1250', spans: [span('Total 1250')] }],
        },
      ],
      tables: [
        {
          cells: CELLS.map(({ text, row, column }) => ({
            content: text,
            rowIndex: row,
            columnIndex: column,
            spans: [span(text)],
            kind: row ? 'content' : 'columnHeader',
          })),
        },
      ],
    },
  },
  Unstructured: [
    { type: 'Title', element_id: 'a', text: 'Müller GmbH', metadata: { page_number: 1 } },
    {
      type: 'Table',
      element_id: 'b',
      text: 'Item Qty Rope 14',
      metadata: { page_number: 1, text_as_html: HTML },
    },
    {
      type: 'Text',
      element_id: 'c',
      text: 'Total 1250',
      metadata: {
        page_number: 2,
        coordinates: { points: CORNERS, system: 'PixelSpace', layout_width: 1000, layout_height: 1000 },
      },
    },
  ],
  'Mistral OCR': {
    pages: [
      {
        index: 0,
        markdown: '![img-0.jpeg](img-0.jpeg)\n\n[tbl-0.html](tbl-0.html)',
        header: 'Müller GmbH',
        tables: [{ id: 'tbl-0.html', content: HTML }],
      },
      {
        index: 1,
        markdown: 'Total 1250',
        dimensions: SIZE,
        blocks: [
          {
            content: 'Total 1250',
            top_left_x: 100,
            top_left_y: 200,
            bottom_right_x: 300,
            bottom_right_y: 220,
          },
        ],
      },
    ],
    document_annotation: '{"tax": 72}',
  },
  LlamaParse: [
    {
      pages: [
        { page: 1, md: `# Müller GmbH\n\n${MARKDOWN}` },
        {
          page: 2,
          md: 'Total 1250',
          ...SIZE,
          items: [{ md: 'Total 1250', bBox: { x: 100, y: 200, w: 200, h: 20 } }],
        },
      ],
    },
  ],
};
