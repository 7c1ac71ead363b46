import { InputError, readSheets, spreadsheetCsv, templateTables, workbookOf } from '@parley/documents';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { folder, refusal, save, WARD, withoutFolder } from '../../../../test/support/files.ts';
import { WARD_LAYOUT } from '../../files/ward-layout.ts';

const quiet = { notify() {} };
const read = (path) => readProblem(path, quiet);

const TABLES = {
  settings: 'setting,value\ndays,7\n',
  shifts: 'id,start,end\nearly,07:00,15:00\nnight,22:00,07:30\n',
  contracts: 'id,max hours,max shifts (night)\nfull-time,37.5,3\n',
  staff: 'id,contract,skills,days off,history\nAgnès,full-time,registered,,\nBilal,,,2,night|off\n',
  demand: 'shift,skill,day,required\nearly,registered,,1\nnight,,sat,2\n',
  requests: 'staff,day,wanted\nBilal,3,no\n',
  pins: 'staff,day,shift\nBilal,4,early\n',
};

function saveFolder(changes = {}) {
  for (const [name, text] of Object.entries({ ...TABLES, ...changes })) save(text, `${name}.csv`);
  return folder;
}

const workbook = (sheets) =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

function edited(bytes, part, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) });
}

const FIRST_SHEET = 'xl/worksheets/sheet1.xml';

describe('a ward in CSV files', () => {
  it.each([
    ['as they are', {}],
    [
      'with semicolons and a decimal comma',
      { contracts: 'Contract;MaxHours (h);Max shifts night\nfull-time;37,5;3' },
    ],
    ['in Windows-1252', { staff: Buffer.from(TABLES.staff, 'latin1') }],
    ['with a title, empty rows and a total', { demand: `Demand, May\n\n${TABLES.demand},,,\nTotal,,,3` }],
    ['with references in any case', { pins: 'Nurse , DATE,Shift\n BILAL ,4,Early' }],
    ['with a 12-hour clock', { shifts: 'shift,from,to\nearly,7:00 AM,3:00:00 PM\nnight,10 pm,07:30' }],
    ['with commas in a list', { staff: TABLES.staff.replace('night|off', '"night, off"') }],
    ['with demand by weekday', { demand: 'shift,skill,mon-fri,sat,sun\nearly,registered,1,1,1\nnight,,,2,' }],
  ])('is the ward of the YAML file, %s', async (_, changes) => {
    const { problem } = await read(saveFolder(changes));
    expect(problem).toEqual((await read(save(WARD))).problem);
  });

  it.each([
    [{ staff: 'id,contract\nAda,ful-time' }, 'staff.csv:2: contract: unknown contract "ful-time"'],
    [{ contracts: 'id,max hours\nfull-time,lots' }, 'contracts.csv:2: max hours: must be a number'],
    [{ contracts: 'id;max hours\nfull-time;1.200' }, 'contracts.csv:2: max hours: "1.200" may hold'],
    [{ contracts: 'id,max huors' }, 'contracts.csv:1: unknown column "max huors"; did you mean "max hours"?'],
    [{ requests: 'staff,day,wanted\nBilal,,no' }, 'requests.csv:2: day: missing'],
    [{ rules: 'rule,value\nmax weekend,1' }, 'rules.csv:2: unknown name "max weekend"'],
    [{ barred: 'first,next,staff\nnight,early,Bob' }, 'barred.csv:2: staff: unknown staff "Bob"'],
    [{ settings: 'days,7\nstart,02/03/2026' }, 'settings.csv:2: start: "02/03/2026" is ambiguous'],
    [{ settings: 'days,7\ndays,14' }, 'settings.csv:2: days: given twice'],
    [{ shifts: '' }, 'a ward also needs these tables: Shifts'],
    [{ ruels: 'rule,value' }, 'ruels.csv: unknown table "ruels"'],
  ])('with %j is refused', async (changes, message) => {
    expect(await refusal(read(saveFolder(changes)))).toMatch(message);
  });
});

describe('a legacy code page', () => {
  const cellOf = async (bytes, options) =>
    (await readSheets(save(Buffer.from(bytes, 'latin1')), options))[0].rows[1].cells[0];

  it.each([
    ['Ma\xb3gorzata', 'Małgorzata', 'windows-1250'],
    ['S\xf8ren Mu\xf1oz', 'Søren Muñoz', 'windows-1252'],
  ])('is taken for %j, with a notice', async (bytes, name, encoding) => {
    const notices = [];
    expect(await cellOf(`id\n${bytes}`, { notify: (notice) => notices.push(notice) })).toBe(name);
    expect(notices).toEqual([expect.stringContaining(encoding)]);
  });

  it.each([
    ['\xce\xeb\xfc\xe3\xe0', 'cp1251', 'Ольга'],
    ['For\xeat', 'windows-1252', 'Forêt'],
  ])('must be named for %j', async (bytes, encoding, name) => {
    expect(await refusal(cellOf(`id\n${bytes}`))).toMatch(/^file:2: .*code page is unclear.*--encoding/);
    expect(await cellOf(`id\n${bytes}`, { encoding })).toBe(name);
  });
});

describe('a workbook', () => {
  const ORDERS = [
    ['order', 'machine', 'duration', 'due'],
    ['A', 'saw', 5, 60],
    [null, 'lathe', 7],
  ];

  it('gives date and time cells as ISO text', async () => {
    const dated = (value, format) => ({ value, type: Number, format });
    const cells = [
      dated(46110, 'dd/mm/yyyy'),
      dated(46110 + 7 / 24, 'd/m/yy h:mm'),
      dated(22 / 24, 'h:mm'),
      dated(1, '[h]:mm'),
    ];
    const [{ rows }] = await readSheets(save(await workbook({ Dates: [[], cells] })));
    expect(rows).toEqual([{ line: 2, cells: ['2026-03-29', '2026-03-29 07:00', '22:00', '24:00'] }]);
  });

  it('has the text of a merged cell in each of its rows', async () => {
    const rows = ORDERS.with(1, [{ value: 'A', rowSpan: 2 }, 'saw', 5, 60]);
    const { problem } = await read(save(await workbook({ Sheet1: rows })));
    expect(problem.orders).toMatchObject([{ id: 'A', due: 60, operations: { length: 2 } }]);
  });

  it('may hold a roster grid and its codes in place of staff, shifts and demand', async () => {
    const dates = Array.from({ length: 7 }, (_, day) => `2026-03-0${day + 2}`);
    const sheets = {
      Settings: [['name', 'East']],
      Codes: [
        ['code', 'meaning'],
        ['D', '07:00-19:00'],
        ['U', 'leave'],
      ],
      Roster: [
        ['', ...dates],
        ['Ada', 'D', 'D', 'U'],
        ['Ben', '', '', 'D', 'D'],
      ],
    };
    const { problem } = await read(save(await workbook(sheets)));
    expect(problem).toMatchObject({
      days: 7,
      shifts: [{ id: 'D', minutes: 720 }],
      staff: [{ id: 'Ada' }, { id: 'Ben' }],
      requests: [{ staff: 'Ada', day: 2, wanted: false }],
    });
  });

  it('tells of a date that has lost its format', async () => {
    const sheets = {
      Settings: [['start', '2026-03-02']],
      Machines: [['id'], ['saw']],
      Orders: [ORDERS[0], ['A', 'saw', 5, 46085]],
    };
    const notices = [];
    await readProblem(save(await workbook(sheets)), {
      notify: (notice) => notices.push(withoutFolder(notice)),
    });
    expect(notices).toEqual([expect.stringMatching(/^file\[Orders\]:2: due: .*if it means 2026-03-04/)]);
  });

  it.each([
    ['<c r="D2" t="e"><v>#REF!</v></c>', "file[Plan]:2: due: holds the spreadsheet's error #REF!"],
    ['<c r="D2"><f>C2*12</f><v></v></c>', 'file[Plan]:2: due: holds a formula without its result'],
    ['<c r="XFD900000"><v>1</v></c>', 'file: too large: its sheets span'],
  ])('with the cell %s is refused', async (cell, message) => {
    const bytes = edited(await workbook({ Plan: ORDERS.slice(0, 2) }), FIRST_SHEET, (xml) =>
      xml.replace(/<c r="D2".*?<\/c>/, cell),
    );
    expect(await refusal(read(save(bytes)))).toMatch(message);
  });

  const compound = (name) => Buffer.concat([Buffer.from('d0cf11e0', 'hex'), Buffer.from(name, 'utf16le')]);
  function oversized() {
    const zip = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(99) }));
    zip.writeUInt32LE(2 ** 30, zip.indexOf('PK\x01\x02') + 24);
    return zip;
  }

  it.each([
    ['an old Excel file', compound('Workbook')],
    ['needs a password', compound('EncryptedPackage')],
    ['an OpenDocument file', zipSync({ 'content.xml': strToU8('<a/>') })],
    ['not an .xlsx workbook', zipSync({ 'stops.txt': strToU8('') })],
    ['unpacks to more than 64 MB', oversized()],
    ['is damaged', Buffer.from('PK\x03\x04 and no more')],
  ])('is refused: %s', async (message, bytes) => expect(await refusal(read(save(bytes)))).toMatch(message));
});

it('reads back any text that it wrote as CSV, and lets none begin a formula', async () => {
  const cell = fc
    .string({ unit: fc.constantFrom(...'=+-@\'",;\t\n 7é'), maxLength: 5 })
    .map((text) => `${text.trim()}.`);
  const property = async (rows) => {
    const text = spreadsheetCsv([['a', 'b'], ...rows]);
    const [sheet] = await readSheets(save(text));
    expect(sheet.rows.slice(1).map(({ cells }) => cells)).toEqual(rows);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.tuple(cell, cell), { maxLength: 4 }), property), {
    seed: 8,
    numRuns: 60,
  });
  expect(spreadsheetCsv([['=1+1', -5, '@x', "'+"]])).toBe("'=1+1,-5,'@x,''+\n");
});

describe('damage is read or refused', () => {
  const damage = fc.tuple(
    fc.noBias(fc.nat(99_999)),
    fc.nat(12),
    fc.constantFrom('', ...'<>",;|[]{}\n9Z', '__proto__', '1e999', ' r="0"'),
  );
  const splice = (text, [position, removed, scrap]) =>
    text.slice(0, position % text.length) + scrap + text.slice((position % text.length) + removed);
  const expectNoCrash = (path) =>
    read(path).then(
      () => {},
      (error) => {
        expect(error).toBeInstanceOf(InputError);
      },
    );
  const RUNS = { seed: 8, numRuns: 30 };

  it('in a CSV file', async () => {
    const property = (name, edit) => expectNoCrash(saveFolder({ [name]: splice(TABLES[name], edit) }));
    await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(TABLES)), damage, property), RUNS);
  });

  it("in a workbook's bytes or in its XML", async () => {
    const bytes = await workbookOf(templateTables(WARD, WARD_LAYOUT));
    const parts = fc.constantFrom(
      undefined,
      ...Object.keys(unzipSync(bytes)).filter((part) => /^xl\/.*\w$/.test(part)),
    );
    const damaged = (part, edit) =>
      part
        ? edited(bytes, part, (xml) => splice(xml, edit))
        : Buffer.from(splice(bytes.toString('latin1'), edit), 'latin1');
    await fc.assert(
      fc.asyncProperty(parts, damage, (part, edit) => expectNoCrash(save(damaged(part, edit)))),
      RUNS,
    );
  });
});
