# Does to tasks in evolution-data-server what Evolution does. Reads one JSON request a line, and answers each.
import json
import sys
import time

import gi

for library, version in [("EDataServer", "1.2"), ("ECal", "2.0"), ("ICalGLib", "3.0")]:
    gi.require_version(library, version)
from gi.repository import ECal, EDataServer, GLib, ICalGLib

# Without a flag about conflicts it sends no If-Match.
FLAGS = ECal.OperationFlags.NONE
state = {}


def connect(url, email, token):
    registry = EDataServer.SourceRegistry.new_sync(None)
    source = EDataServer.Source.new_with_uid("tickoff", None)
    source.set_parent("caldav-stub")
    source.get_extension("Task List").set_backend_name("caldav")
    source.get_extension("WebDAV Backend").set_uri(GLib.Uri.parse(url, GLib.UriFlags.NONE))
    source.get_extension("Authentication").set_user(email)
    registry.commit_source_sync(source, None)
    while (source := registry.ref_source("tickoff")) is None:
        GLib.MainContext.default().iteration(False)
    # -1 says not to wait for a connection, which needs the password first.
    state["client"] = ECal.Client.connect_sync(source, ECal.ClientSourceType.TASKS, 2**32 - 1, None)
    credentials = EDataServer.NamedParameters.new()
    credentials.set("username", email)
    credentials.set("password", token)
    source.invoke_authenticate_sync(credentials, None)
    state["registry"] = registry


def find(title):
    _, tasks = state["client"].get_object_list_sync("#t", None)
    return next((task for task in tasks if task.get_summary() == title), None)


def modify(task):
    state["client"].modify_object_sync(task, ECal.ObjModType.ALL, FLAGS, None)


def refresh():
    state["client"].refresh_sync(None)


def read(title):
    task = find(title)
    return task and {
        "due": task.get_due().as_ical_string()[:8],
        "description": task.get_description(),
        "text": task.as_ical_string(),
    }


def add(text):
    state["client"].create_object_sync(ICalGLib.Component.new_from_string(text), FLAGS, None)


def describe(title, description):
    task = find(title)
    task.set_description(description)
    modify(task)


def tick(title):
    task = find(title)
    ECal.util_mark_task_complete_sync(task, int(time.time()), state["client"], None)
    modify(task)


def deleteOccurrence(title, start):
    state["client"].remove_object_sync(find(title).get_uid(), start, ECal.ObjModType.THIS, FLAGS, None)


for line in sys.stdin:
    name, arguments = json.loads(line)
    while GLib.MainContext.default().iteration(False):
        pass
    try:
        answer = {"value": globals()[name](**arguments)}
    except Exception as error:
        answer = {"error": repr(error)}
    print("ANSWER", json.dumps(answer), flush=True)
