"""Runs a command, and prints its exit code, seconds and peak memory.

A process inherits its parent's peak, so the parent has to be one as small as this.
"""

import resource
import subprocess
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    code = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=False).returncode
    seconds, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    print(code, seconds, peak.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
