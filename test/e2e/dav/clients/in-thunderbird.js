// Runs inside Thunderbird's main window, and does to tasks what its buttons do.
/* global Cc, ChromeUtils, Ci, arguments, window */
const { cal } = ChromeUtils.importESModule('resource:///modules/calendar/calUtils.sys.mjs');
const { CalTodo } = ChromeUtils.importESModule('resource:///modules/CalTodo.sys.mjs');

const state = (window.tickoffTest ??= { calendar: null, conflicts: 0 });

async function find(title) {
  const { ITEM_FILTER_ALL_ITEMS } = Ci.calICalendar;
  const items = await state.calendar.getItemsAsArray(ITEM_FILTER_ALL_ITEMS, 0, null, null);
  return items.find((item) => item.title === title);
}

function occurrencesOf(item, count) {
  const [from, to] = ['20000101', '21000101'].map((day) => cal.createDateTime(day));
  return item.recurrenceInfo ? item.recurrenceInfo.getOccurrences(from, to, count) : [item];
}

async function modify(old, change) {
  const item = old.clone();
  change(item);
  await window.doTransaction('modify', item, state.calendar, old, null);
}

const actions = {
  async connect({ url, email, token }) {
    cal.provider.promptOverwrite = () => {
      state.conflicts++;
      return false;
    };
    await cal.auth.passwordManagerSave(email, token, new URL(url).origin, 'Tickoff');
    const provider = cal.provider.providers.get('caldav');
    const [calendar] = await provider.detectCalendars(email, token, url, false);
    cal.manager.registerCalendar(calendar);
    state.calendar = cal.manager.getCalendarById(calendar.id);
    return calendar.name;
  },

  /** The titles of the tasks whose alarm has gone off since the first call. */
  rung() {
    if (state.rung === undefined) {
      state.rung = [];
      Cc['@mozilla.org/calendar/alarm-service;1'].getService(Ci.calIAlarmService).addObserver({
        QueryInterface: ChromeUtils.generateQI(['calIAlarmServiceObserver']),
        onAlarm: (item) => state.rung.push(item.title),
        onNotification() {},
        onRemoveAlarmsByItem() {},
        onRemoveAlarmsByCalendar() {},
        onAlarmsLoaded() {},
      });
    }
    return [...new Set(state.rung)];
  },

  async dismissAlarm({ title }) {
    const item = await find(title);
    await Cc['@mozilla.org/calendar/alarm-service;1']
      .getService(Ci.calIAlarmService)
      .dismissAlarm(item, item.getAlarms()[0]);
  },

  refresh: () => void state.calendar.refresh(),

  /** Null if there is no such task. `due` has the days of its next open occurrences. */
  async read({ title }) {
    const item = await find(title);
    if (item === undefined) return null;
    const open = occurrencesOf(item, 6).filter(({ isCompleted }) => !isCompleted);
    const due = open.flatMap(({ dueDate }) => dueDate?.icalString.slice(0, 8) ?? []).sort();
    return {
      due: due.slice(0, 3),
      description: item.getProperty('DESCRIPTION'),
      text: item.icalString,
    };
  },

  async add({ text }) {
    await window.doTransaction('add', new CalTodo(text), state.calendar, null, null);
  },

  async describe({ title, description }) {
    await modify(await find(title), (item) => item.setProperty('DESCRIPTION', description));
  },

  async tick({ title }) {
    await modify(occurrencesOf(await find(title), 1)[0], (item) => (item.isCompleted = true));
  },

  async postpone({ title, days }) {
    await modify(occurrencesOf(await find(title), 1)[0], (item) => {
      cal.item.shiftOffset(item, cal.createDuration(`P${days}D`));
    });
  },

  async deleteOccurrence({ title, index }) {
    const task = await find(title);
    const { recurrenceId } = occurrencesOf(task, index + 1)[index];
    await modify(task, (item) => item.recurrenceInfo.removeOccurrenceAt(recurrenceId));
  },

  /** How often it has asked whether to overwrite a task that changed on the server. It declines. */
  conflicts: () => state.conflicts,
};

const [name, input, finish] = arguments;
Promise.resolve()
  .then(() => actions[name](input))
  .then(
    (value) => finish({ value }),
    (error) => finish({ error: `${error}\n${error.stack}` }),
  );
