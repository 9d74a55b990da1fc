import { fold } from '../../domain/text/fold.ts';

/** The names that spreadsheets and other tools give each column, the likeliest first. */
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

export type Column = keyof typeof NAMES;

/** `Due Date`, `due_date` and ` DUE DATE (optional)` are one name. */
export function nameKey(name: string): string {
  return fold(name.slice(0, 200))
    .replace(/(?<=\S) ?\(.*\)/, '')
    .replace('%', 'percent')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Which of these keys serves as which column. None serves twice. */
export function recognize(keys: readonly string[]): Partial<Record<Column, string>> {
  const unused = new Set(keys);
  const found: Partial<Record<Column, string>> = {};
  for (const [column, names] of Object.entries(NAMES) as [Column, string][]) {
    const key = names.split(' ').find((name) => unused.delete(name));
    if (key !== undefined) found[column] = key;
  }
  return found;
}
