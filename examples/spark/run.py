"""Runs a DataWeave script over every record of partitioned ndjson: one `dw --each` process per partition.

    python run.py SCRIPT.dwl INPUT OUTPUT_FOLDER

INPUT is a file, a folder or a glob. Executors need `dw` and `node` in the same folders as the driver. Under
spark-submit, `--master` picks the cluster; without it Spark runs in local mode.
"""

import os
import shlex
import sys
from pathlib import Path

from pyspark import SparkContext

script, source, target = sys.argv[1:]

# The script travels inside the command, so the executors need no copy of its file.
command = shlex.join(["dw", "run", "--each", "--input-format", "ndjson", "--", Path(script).read_text("utf-8")])

with SparkContext(appName="dataweave") as spark:
    # `env` replaces the whole environment. Without `checkCode`, a failed script would drop records in silence.
    results = spark.textFile(source).pipe(command, env={"PATH": os.environ["PATH"]}, checkCode=True)
    results.saveAsTextFile(target)
