"""All of a browser's drafts as one zip file, with a grammar file for each."""

import base64
import io
import json
import re
import zipfile

from scopelab.grammar.files import SUFFIX


def zipped_drafts(upload: bytes) -> str:
    """From a JSON list of each draft's name, time and text, to the archive in base64."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (title, time, text) in enumerate(json.loads(upload), 1):
            # A title is the user's text, so it is kept from naming a folder.
            stem = "-".join(re.findall(r"\w+", f"{number} {str(title)[:60]} {str(time)[:10]}"))
            archive.writestr(stem + SUFFIX, text.encode(errors="replace"))
    return base64.b64encode(buffer.getvalue()).decode()
