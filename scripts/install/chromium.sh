#!/bin/bash
# Installs Chromium for the acceptance tests of the web page.
set -euo pipefail

command -v chromium >/dev/null && exit 0

sudo=()
((EUID == 0)) || sudo=(sudo)
"${sudo[@]}" apt-get update -qq
"${sudo[@]}" apt-get install -y -qq --no-install-recommends chromium fonts-liberation
