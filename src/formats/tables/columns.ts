import { fold } from '../../domain/text/fold.ts';
import type { ColumnField } from '../../domain/transfer.ts';

/**
 * The names that spreadsheets give each column, the likeliest first. The ids of imported rows
 * depend on these, so a new name belongs in `FURTHER_NAMES`.
 */
const NAMES = {
  title:
    'title tasktitle taskname task todo subject summary name item actionitem action content text tasks todos cardname titel aufgabe betreff titre tache titulo tarea tarefa titolo taak taskdescription description',
  description:
    'description notes note details body comments comment content taskdescription carddescription beschreibung notizen notiz descripcion notas descricao',
  list: 'list listname project projectname projects folder tasklist liste projekt projet lista proyecto',
  priority: 'priority prio importance prioritat priorite prioridad prioridade',
  due: 'duedate due dueon dueby dueat deadline duedatetime targetdate enddate date when fallig falligam falligkeit echeance vencimiento datum fecha',
  dueTime: 'duetime time',
  start: 'startdate start starton startat scheduled defer deferdate beginntam',
  timeZone: 'timezone',
  repeat: 'repeat repeats recurrence recurring rrule recur',
  repeatFrom: 'repeatfrom',
  tags: 'tags tag labels label categories category contexts context kategorien etiquetas',
  completed:
    'completed done complete iscompleted isdone checked finished status state erledigt estado statut percentcomplete percentdone',
  completedAt:
    'completedat completeddate completiondate datecompleted completedon completedtime donedate resolved erledigtam',
  createdAt: 'createdat created createddate creationdate datecreated createdon createdtime added',
  id: 'id taskid uuid issueid',
  parent: 'parentid parent parenttask parenttaskid',
};

const FURTHER_NAMES: Partial<Record<ColumnField, string>> = {
  title:
    'issuetitle itemname todoitem resumen resumo zusammenfassung nom nombre nome zadanie задача название 任务 任务名称 标题 タスク タスク名 件名',
  description: 'taskcontent remarks descrizione opis описание заметки 描述 备注 メモ 説明',
  list: 'projeto progetto проект список 项目 プロジェクト',
  section: 'section sectioncolumn column columnname bucket bucketname abschnitt',
  priority: 'priorita priorytet приоритет 优先级 優先度',
  due: 'falligkeitsdatum datedecheance datelimite fechadevencimiento fechalimite prazo scadenza termin срок 截止日期 期限 期日',
  start: 'startdatum datededebut fechadeinicio',
  tags: 'etiquettes теги метки 标签 タグ',
  completed: 'progress taskstatus etat stato статус 状态 ステータス',
  completedAt: 'datedone dateclosed closedat doneat',
  discarded: 'canceled cancelled archived deleted',
  parent: 'parentissue parentitem subtaskof',
  assignee: 'assigneeemail assignee assignees assignedto',
  comments: 'comments comment',
  reminders: 'reminders reminder',
  blockedBy: 'blockedby dependson dependencies',
  links: 'attachments attachment',
};

/** These name the titles only where no other column does. */
const LAST_RESORTS = / taskdescription description$/;

/** Every column of such a name is read, where of the others only the likeliest is. */
export const GATHERING: readonly ColumnField[] = [
  'tags',
  'completed',
  'discarded',
  'assignee',
  'comments',
  'blockedBy',
  'links',
];

/** `Due Date` and `due_date` are one name. */
export function wholeKey(name: string): string {
  return fold(name.slice(0, 200))
    .replace('%', 'percent')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** So is ` DUE DATE (optional)`. */
export function nameKey(name: string): string {
  return wholeKey(fold(name.slice(0, 200)).replace(/(?<=\S) ?\(.*\)/, ''));
}

function namesOf(field: ColumnField): string[] {
  const usual = (NAMES as Partial<Record<ColumnField, string>>)[field] ?? '';
  const further = FURTHER_NAMES[field] ?? '';
  const all =
    field === 'title' ? usual.replace(LAST_RESORTS, ` ${further}$&`) : `${usual} ${further}`;
  return all.split(' ').filter(Boolean).map(nameKey);
}

export const KNOWN_NAMES: ReadonlyMap<ColumnField, string[]> = new Map(
  (Object.keys({ ...NAMES, ...FURTHER_NAMES }) as ColumnField[]).map((field) => [
    field,
    namesOf(field),
  ]),
);

const RELEASED_NAMES = new Map(
  Object.entries(NAMES).map(([field, names]) => [field as ColumnField, names.split(' ')]),
);

/** Which of these keys serves as which field. None serves twice. */
export function recognize(
  keys: readonly string[],
  known = KNOWN_NAMES,
): Partial<Record<ColumnField, string>> {
  const unused = new Set(keys);
  const found: Partial<Record<ColumnField, string>> = {};
  for (const [field, names] of known) {
    const key = names.find((name) => unused.delete(name));
    if (key !== undefined) found[field] = key;
  }
  return found;
}

export function recognizeAsReleased(keys: readonly string[]): ReturnType<typeof recognize> {
  return recognize(keys, RELEASED_NAMES);
}
