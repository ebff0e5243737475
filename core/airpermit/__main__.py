"""`python -m airpermit`."""

import sys

from airpermit.cli import main

sys.exit(main())
