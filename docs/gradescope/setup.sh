#!/usr/bin/env bash
# Runs once, when Gradescope builds the image. A zip does not always keep the executable bit.
set -euo pipefail
chmod +x "${AUTOGRADER:-/autograder}/source/regeq"
