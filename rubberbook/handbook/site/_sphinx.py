"""Run Sphinx on a book folder: ``python -m rubberbook.handbook.site._sphinx SOURCE OUTPUT``.

This is ``jupyter-book build -W --keep-going`` with chapters run side by side, which that command
has no option for. It has a process of its own because Sphinx changes global state. The name of
OUTPUT, html or latex, is the builder.
"""

import gc
import os
import sys
from pathlib import Path

from rubberbook.handbook.extra import skip_unused_grammar

if __name__ == "__main__":
    # Pages are trees of many small objects, and the default collects far too often for them.
    gc.set_threshold(100_000)
    skip_unused_grammar()
    from jupyter_book.sphinx import build_sphinx

    source, output = map(Path, sys.argv[1:])
    result = build_sphinx(
        source,
        output,
        noconfig=True,
        path_config=str(source / "_config.yml"),
        confoverrides={
            "external_toc_path": (source / "_toc.yml").as_posix(),
            "latex_individualpages": False,
        },
        builder=output.name,
        warningiserror=True,
        keep_going=True,
        # Sphinx forks its workers, which is safe on Linux alone. One more than there are cores
        # fills the time in which another waits for its kernel.
        jobs=min((os.cpu_count() or 1) + 1, 4) if sys.platform == "linux" else 1,
    )
    sys.exit(1 if result else 0)
