import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { checker } from './axe.ts';
import { expect, NETWORK_ERROR, PHONE, useBrowser } from './browser.ts';
import { household } from './household.ts';

const device = useBrowser();
const PICTURE = readFileSync(new URL('../../../docs/screenshot.png', import.meta.url));
const TITLE = 'Renew the car insurance';

const namesIn = (app) => app.details.getByRole('list', { name: 'Files' }).locator('bdi');

async function choose(app, button, name, buffer) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.button(button).click();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

/** No test can reach the desktop or its clipboard, so the events are made in the page. */
function bring({ page }, how, name, text = undefined) {
  return page.evaluate(
    ([how, name, text]) => {
      const data = new DataTransfer();
      data.items.add(new File(['Some words'], name));
      if (text) data.setData('text/plain', text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      const event = new (how === 'paste' ? ClipboardEvent : DragEvent)(how, options);
      document.activeElement.dispatchEvent(event);
    },
    [how, name, text],
  );
}

test('two people attach, preview, download and remove files, each seen live by the other', async () => {
  const { ada, bob, listId, signIn } = await household({ ATTACHMENT_MAX_MB: '1' });
  await ada.note(TITLE, { listId });
  const [desk, phone] = [await signIn(ada, await device()), await signIn(bob, await device(PHONE))];
  for (const app of [desk, phone]) await app.openTodo(TITLE);

  await choose(desk, 'Attach a file', 'Offer 2031 中文.pdf', Buffer.from('%PDF'));
  await expect(namesIn(phone)).toHaveText(['Offer 2031 中文.pdf']);
  await choose(phone, 'Take a photo', 'IMG_2041.png', PICTURE);
  await expect(desk.details.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
  await bring(desk, 'dragover', 'dropped.txt');
  await expect(desk.page.getByText('Drop to attach')).toBeVisible();
  await checker(desk, 'desktop')('file-drop');
  await bring(desk, 'drop', 'dropped.txt');
  await desk.field('Add a subtask').focus();
  await bring(desk, 'paste', 'cells.png', 'Text from a spreadsheet');
  await bring(desk, 'paste', 'pasted.txt');
  const all = ['Offer 2031 中文.pdf', 'IMG_2041.png', 'dropped.txt', 'pasted.txt'];
  await expect(namesIn(phone)).toHaveText(all);

  await expect(desk.toast).toContainText('pasted.txt');
  await desk.button('Undo').click();
  await expect(namesIn(phone)).toHaveText(all.slice(0, 3));
  await phone.button('Remove dropped.txt').tap();
  await expect(namesIn(desk)).toHaveText(all.slice(0, 2));
  await phone.button('Undo').tap();
  await expect(namesIn(desk)).toHaveText(all.slice(0, 3));

  await choose(desk, 'Attach a file', 'film.mov', Buffer.alloc(1_000_001));
  await expect(desk.details.getByRole('alert')).toContainText('larger than the limit of 1 MB');
  const saving = desk.page.waitForEvent('download');
  await desk.details.getByRole('link', { name: /^Offer/ }).click();
  expect(readFileSync(await (await saving).path(), 'utf8')).toBe('%PDF');

  for (const [app, size] of [
    [desk, 'desktop'],
    [phone, 'phone'],
  ]) {
    await checker(app, size)('files');
    const body = app.details.locator('.detail-body');
    const sticksOut = (pane) =>
      [...pane.querySelectorAll('*')]
        .filter(
          (each) =>
            each.getBoundingClientRect().right + pane.scrollLeft >
            pane.getBoundingClientRect().right,
        )
        .map(({ className }) => className);
    expect(await body.evaluate(sticksOut)).toEqual([]);
    await app.button(/^IMG_2041/).click();
    await expect(app.page.getByRole('img', { name: 'IMG_2041.png' })).not.toHaveJSProperty(
      'naturalWidth',
      0,
    );
    await checker(app, size)('file-preview');
  }
}, 300_000);

test('a file for a todo that was noted offline arrives once the server is back', async () => {
  const { ada, listId, signIn } = await household();
  const app = await signIn(ada, await device({ expectedErrors: [NETWORK_ERROR] }));
  await app.installed();
  await app.page.reload();
  await app.synced();
  await app.context.setOffline(true);
  await app.add('Receipt');
  await app.press('Escape');
  await app.openTodo('Receipt');
  await choose(app, 'Attach a file', 'receipt.png', PICTURE);
  await expect(app.details).toContainText('Waiting for the server');
  await app.context.setOffline(false);
  await expect(app.toast).toContainText('Attached');
  const [{ id }] = (await ada.query('todos', { list: listId })).todos;
  expect(await ada.query('attachments', { todoId: id })).toMatchObject([{ size: PICTURE.length }]);
});

test('a page with a script downloads when its address is opened, and does not run', async () => {
  const { server, ada, listId, signIn } = await household();
  const id = await ada.note(TITLE, { listId });
  const app = await signIn(ada, await device());
  const script = '<script>localStorage.ran = 1</script>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`;
  for (const [fileName, text] of Object.entries({ 'a.html': script, 'a.svg': svg })) {
    const { attachment } = await ada.client.attachments.upload({ id }, new Blob([text]), {
      fileName,
    });
    const saving = app.page.waitForEvent('download');
    const address = `${server.url}/api/tasks/${id}/attachments/${attachment.id}`;
    await app.page.evaluate((href) => location.assign(href), address);
    expect((await saving).suggestedFilename()).toBe(fileName);
  }
  expect(await app.page.evaluate(() => localStorage.ran)).toBeUndefined();
});
