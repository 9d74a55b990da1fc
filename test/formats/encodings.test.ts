import { expect, test } from 'vitest';
import { imported } from './support.ts';

/** Node only decodes, so this looks each character up among all single bytes and pairs. */
function encoded(text, encoding) {
  const decode = (bytes) => new TextDecoder(encoding).decode(Buffer.from(bytes), { stream: true });
  const codes = Array.from({ length: 128 }, (_, low) => [128 + low]);
  if (!/^(windows|koi8|ibm)/.test(encoding))
    for (let pair = 0x8140; pair < 0xfeff; pair++)
      if ((pair & 255) >= 0x40) codes.push([pair >> 8, pair & 255]);
  const all = decode(codes.flatMap((code) => [...code, 10])).split('\n');
  return Buffer.from(
    [...text].flatMap((sign) => (sign < '\x80' ? sign.charCodeAt(0) : codes[all.indexOf(sign)])),
  );
}

const titlesOf = ({ todos }) => todos.map(({ title }) => title);

test.each([
  ['windows-1251', 'Купить молоко', 'Позвонить в банк'],
  ['koi8-r', 'Купить молоко', 'Позвонить в банк'],
  ['windows-1253', 'Αγορά γάλακτος', 'Τηλεφώνημα στην τράπεζα'],
  ['windows-1250', 'Kupić mleko', 'Zapłacić rachunek'],
  ['windows-1250', 'Přečíst knihu', 'Zaplatit účet'],
  ['windows-1254', 'Bankayı ara', 'Alışveriş yap'],
  ['windows-1252', 'Déjà vu à Noël', 'Ça coûte 5 € – l’œuf'],
  ['windows-1252', 'Zoë Muñoz in Köln', 'Größe'],
  ['windows-1252', 'Ny diæt', 'Plant et træ'],
  ['windows-1252', 'Mañana', 'Call Iñaki'],
  ['windows-1252', 'Lunedì', 'Il treno è qui'],
  ['gb18030', '给银行打电话', '完成项目报告并发送给经理'],
  ['shift_jis', '銀行に電話する', '会議の資料を準備する'],
  ['euc-kr', '은행에 전화하기', '보고서 작성하기'],
])('%s is told from %s, and said', async (encoding, ...titles) => {
  const result = await imported(encoded(['Title;Due', ...titles].join('\r\n'), encoding));
  expect(titlesOf(result)).toEqual(titles);
  expect(result.warnings.join().toLowerCase()).toContain(`read as ${encoding}`);
});

test.each([
  ['windows-1251', 'Чай', 'cp1251'],
  ['windows-1250', 'Kupić mleko', 'cp1250'],
  ['windows-1250', 'Wolny dzień', 'cp1250'],
  ['windows-1250', 'Udělat test', 'cp1250'],
  ['windows-1251', 'Call mom в 5', 'cp1251'],
  ['big5', '買菜', 'big5'],
  ['gb18030', '买牛奶', 'cp936'],
  ['gb18030', '非糕尝餐', 'gbk'],
  ['shift_jis', '牛乳', 'cp932'],
])('too little %s is refused with candidates, and can be named', async (encoding, title, name) => {
  const bytes = encoded(title, encoding);
  await expect(imported(bytes)).rejects.toThrow(new RegExp(`not certain. It may be .*${encoding}`));
  expect(titlesOf(await imported(bytes, { encoding: name }))).toEqual([title]);
});

test('a named encoding wins over bytes that happen to be UTF-8, but garbles nothing', async () => {
  expect(titlesOf(await imported(encoded('学习', 'gb18030'), { encoding: 'gbk' }))).toEqual([
    '学习',
  ]);
  await expect(imported(Buffer.from([0x41, 0xff, 0x41]), { encoding: 'utf-8' })).rejects.toThrow(
    'not all in utf-8',
  );
});
