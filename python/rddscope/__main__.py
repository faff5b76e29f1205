"""`python -m rddscope` is the command, for where that is not on PATH."""

import os
import subprocess
import sys

from ._command import find_command

if __name__ == "__main__":
    words = [find_command(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(words[0], words)
    try:
        sys.exit(subprocess.call(words))
    except KeyboardInterrupt:
        sys.exit(130)
