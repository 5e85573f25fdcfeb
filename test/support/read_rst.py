"""Reads a JSON list of reStructuredText documents, and prints the sections that docutils finds in each."""
import json
import sys

from docutils import nodes
from docutils.core import publish_doctree

SETTINGS = {
    "report_level": 5,
    "halt_level": 5,
    "doctitle_xform": False,
    "docinfo_xform": False,
    "file_insertion_enabled": False,
}
LOOSE = (nodes.title, nodes.paragraph, nodes.target, nodes.system_message, nodes.transition)


def read(text):
    found = [{"title": "", "rank": 0, "labels": [], "blocks": []}]

    def visit(parent, rank):
        own = found[-1]
        for node in parent.children:
            if isinstance(node, nodes.section):
                targets = getattr(node, "expect_referenced_by_name", {})
                title = node.children[0]
                found.append({"title": title.rawsource, "rank": rank, "labels": sorted(targets), "blocks": []})
                found[-1]["line"] = title.line - 2
                visit(node, rank + 1)
            elif not isinstance(node, LOOSE):
                own["blocks"].append(node.tagname)

    document = publish_doctree(text, settings_overrides=SETTINGS)
    visit(document, 1)
    about_titles = [m.children[0].astext() for m in document.parse_messages if "itle" in m.children[0].astext()[:25]]
    return {"sections": found, "faults": about_titles}


json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)
