"""The kernel in which a build runs a page. It is IPython's, made to start and stop sooner."""

import atexit
import gc
import os
import sys

if __name__ == "__main__":
    gc.set_threshold(100_000)
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # Nobody debugs a build's kernel.
    # This runs after the kernel's own clean-up, and spares Python from freeing every object.
    atexit.register(os._exit, 0)
    from ipykernel.kernelapp import launch_new_instance

    launch_new_instance()
