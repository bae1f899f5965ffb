"""`python -m scopelab`."""

import sys

from scopelab.cli import main

sys.exit(main())
